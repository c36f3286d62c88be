using GgaFast.Mutation;
using GgaFast.Parameters;

namespace GgaFast.Operators.Planning;

/// <summary>
/// The temperatures through which a new individual passes, in the <see cref="TemperatureUnit"/>. Nearly all of its steps are spent
/// between <paramref name="Molten"/> and <paramref name="Set"/>, where the plan takes its shape.
/// </summary>
/// <param name="Hot">A short spell from here loosens the start.</param>
/// <param name="Molten">Above this, nothing that is gained lasts.</param>
/// <param name="Set">Below this, the routes keep their shape and are only polished.</param>
internal sealed record CoolingSchedule(double Hot, double Molten, double Set)
{
    /// <summary>The share of the steps by which the plan is down to <see cref="Molten"/>.</summary>
    public required double MoltenAt { get; init; }

    /// <summary>The share of the steps by which the plan is down to <see cref="Set"/>.</summary>
    public required double SetAt { get; init; }

    public static CoolingSchedule Usual(Tuning tuning) =>
        Of(tuning, AnnealingParameters.Hot, AnnealingParameters.Molten, AnnealingParameters.Set);

    /// <summary>Long routes with windows need more heat, since a structure that is wrong in time does not melt otherwise.</summary>
    public static CoolingSchedule Stiff(Tuning tuning) =>
        Of(tuning, AnnealingParameters.StiffHot, AnnealingParameters.StiffMolten, AnnealingParameters.StiffSet);

    /// <summary>With skills, several loads or breaks besides, each change has more hurdles to clear, and needs more heat still.</summary>
    public static CoolingSchedule Rugged(Tuning tuning) =>
        Of(tuning, AnnealingParameters.RuggedHot, AnnealingParameters.RuggedMolten, AnnealingParameters.RuggedSet);

    /// <summary>The temperature once a share of the steps is done, on the way to <paramref name="cold"/>.</summary>
    public double At(double share, double cold)
    {
        if (share < MoltenAt)
            return Annealing.Between(Hot, Molten, share / MoltenAt);
        if (share < SetAt)
            return Annealing.Between(Molten, Set, (share - MoltenAt) / (SetAt - MoltenAt));
        return Annealing.Between(Set, cold, (share - SetAt) / (1 - SetAt));
    }

    private static CoolingSchedule Of(Tuning tuning, RealParameter hot, RealParameter molten, RealParameter set) =>
        new(tuning[hot], tuning[molten], tuning[set])
        {
            MoltenAt = tuning[AnnealingParameters.MoltenAt],
            SetAt = tuning[AnnealingParameters.SetAt],
        };
}
