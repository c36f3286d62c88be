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
        Problem = model;
        HasOwnRoads = FastestRoads.AreNeeded(model);
        if (HasOwnRoads)
        {
            var types = model.VehicleTypes.Select(type => type with { Travel = model.TravelOf(type) });
            Problem = new(FastestRoads.Of(model), model.Customers, types);
        }
        else if (model.Travel is { Distances: { } distances, Durations: { } durations })
        {
            var capped = new CappedArcs(model, distances, durations);
            Problem = capped.Problem;
            UsualArcs = new(capped.LongestUsualDistance, capped.LongestUsualTime);
        }

        if (DrivingTieBreak.IsNeeded(model))
            Problem = DrivingTieBreak.AddTo(Problem);
    }

    public Problem Problem { get; }

    /// <summary>Each vehicle type then has its travel, and the problem's is only a bound on them.</summary>
    public bool HasOwnRoads { get; }

    public UsualArcs UsualArcs { get; }
}
