using GgaFast.Mutation;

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
    // The shares of the steps by which the plan is down to Molten and to Set.
    private const double MoltenAt = 0.05;
    private const double SetAt = 0.88;

    public static CoolingSchedule Usual { get; } = new(Hot: 1.5, Molten: 1, Set: 0.13);

    /// <summary>Long routes with windows need more heat, since a structure that is wrong in time does not melt otherwise.</summary>
    public static CoolingSchedule Stiff { get; } = new(Hot: 3.5, Molten: 2.5, Set: 0.35);

    /// <summary>With skills, several loads or breaks besides, each change has more hurdles to clear, and needs more heat still.</summary>
    public static CoolingSchedule Rugged { get; } = new(Hot: 7.5, Molten: 5, Set: 0.7);

    /// <summary>The temperature once a share of the steps is done, on the way to <paramref name="cold"/>.</summary>
    public double At(double share, double cold) =>
        share switch
        {
            < MoltenAt => Annealing.Between(Hot, Molten, share / MoltenAt),
            < SetAt => Annealing.Between(Molten, Set, (share - MoltenAt) / (SetAt - MoltenAt)),
            _ => Annealing.Between(Set, cold, (share - SetAt) / (1 - SetAt)),
        };
}
