using GgaFast.Encoded.Units;

namespace GgaFast.Encoded.Adjustment;

/// <summary>A tiny cost of driving, for a problem in which driving is free. Without it, any tangle of routes would be as good.</summary>
internal static class DrivingTieBreak
{
    public static bool IsNeeded(Problem problem) =>
        problem.VehicleTypes.All(type => DrivesForFree(problem, type))
        && !problem.Customers.Any(customer => customer.HasSoftWindow);

    /// <summary>A rate so small that all driving together costs less than any difference between fixed costs and prizes.</summary>
    public static Problem AddTo(Problem problem)
    {
        double[] amounts =
        [
            .. problem.VehicleTypes.Select(type => type.FixedCost),
            .. problem.Customers.Select(customer => customer.Prize ?? 0),
        ];
        double longest = Math.Max(1e-9, Scales.LongestArcs(problem.Travel).Time);
        double step = 1.0 / Math.Max(1, Unit.DecimalSteps(amounts));
        double wanted = step / (2 * (problem.Customers.Count + 1));

        // A fixed cost must still fit the scale of cost.
        double least = problem.VehicleTypes.Max(type => type.FixedCost) / 65_536;
        double rate = Math.Min(Math.Max(wanted, least) / longest, ProblemCheck.Largest);
        return new(
            problem.Travel,
            problem.Customers,
            problem.VehicleTypes.Select(type => type with { CostPerTravelTime = rate })
        );
    }

    private static bool DrivesForFree(Problem problem, VehicleType type) =>
        type is { CostPerDistance: 0, CostPerTravelTime: 0, CostPerDuration: 0, CostPerWorkTime: 0 }
        && problem.TravelOf(type).Costs is null;
}
