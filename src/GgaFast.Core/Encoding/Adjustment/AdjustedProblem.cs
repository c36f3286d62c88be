using GgaFast.Encoded.Units;

namespace GgaFast.Encoded.Adjustment;

/// <summary>
/// The user's problem, adjusted so that integers can hold it: huge arcs are capped, and driving is never quite free. Every plan that
/// is feasible here is feasible in truth, and the verifier still judges by the user's problem.
/// </summary>
internal sealed class AdjustedProblem
{
    public AdjustedProblem(Problem model)
    {
        if (model.VehicleTypes.Any(type => type.OutOfService < type.Shift.End))
            model = new(model.Travel, model.Customers, model.VehicleTypes.Select(BackWhileInService), model.Balances);
        Problem = model;
        if (model.VehicleTypes.Any(type => type.Travel is not null))
        {
            var types = model.VehicleTypes.Select(type => type with { Travel = model.TravelOf(type) });
            Problem = new(ShortestRoads.Of(model), model.Customers, types);
        }
        else if (model.Travel is { Distances: { } distances, Durations: { } durations } && MayCapArcs(model))
        {
            var capped = new CappedArcs(model, distances, durations);
            Problem = capped.Problem;
            UsualArcs = new(capped.LongestUsualDistance, capped.LongestUsualTime);
        }

        if (DrivingTieBreak.IsNeeded(model))
            Problem = DrivingTieBreak.AddTo(Problem);
        if (Problem.Balances.Count != model.Balances.Count)
            Problem = Problem.WithBalances(model.Balances);
    }

    /// <summary>If any vehicle type has a travel of its own, each has, and the problem's is only a bound on them.</summary>
    public Problem Problem { get; }

    public UsualArcs UsualArcs { get; }

    /// <summary>A vehicle that is faster than the matrix says could get through a capped arc in time.</summary>
    private static bool MayCapArcs(Problem model) =>
        model.Travel.Costs is null && !model.HasTraffic && model.VehicleTypes.All(type => type.SpeedFactor <= 1);

    private static VehicleType BackWhileInService(VehicleType type) =>
        type with
        {
            Shift = type.Shift with { End = Math.Min(type.Shift.End, type.OutOfService) },
        };
}
