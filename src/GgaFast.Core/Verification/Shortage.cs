using GgaFast.Verification.Rules;

namespace GgaFast.Verification;

/// <summary>
/// Proves that some vehicles cannot serve all the required customers that no others can, by adding up loads, stops or work. Only then is
/// a fleet called exhausted.
/// </summary>
internal sealed class Shortage(Problem problem, Obstacles obstacles, Wording words)
{
    /// <summary>The pairs of a customer and a vehicle type that all proofs may look at. After that, no more is proved.</summary>
    private long workLeft = 4_000_000;

    private readonly Dictionary<string, string?> known = [];

    /// <summary>What the vehicles of these types lack, as words that follow "they"; null if nothing is proved.</summary>
    public string? Of(int[] types)
    {
        string key = string.Join(' ', types);
        if (!known.TryGetValue(key, out string? lack))
            known[key] = lack = Prove(Array.ConvertAll(types, type => problem.VehicleTypes[type]));
        return lack;
    }

    private static double Sum(VehicleType[] fleet, Func<VehicleType, double> ofOne) =>
        fleet.Sum(type => (type.Count ?? double.PositiveInfinity) * ofOne(type));

    private static double Trips(VehicleType type) =>
        type.MayReload ? 1 + (type.MaxReloads ?? double.PositiveInfinity) : 1;

    private string? Prove(VehicleType[] fleet)
    {
        workLeft -= (long)problem.Customers.Count * problem.VehicleTypes.Count;
        if (workLeft < 0)
            return null;

        VehicleType[] others =
        [
            .. problem
                .VehicleTypes.Where(type => type.Count != 0)
                .ExceptBy(fleet.Select(type => type.Id), type => type.Id),
        ];
        bool IsTheirs(int customer) =>
            problem.Customers[customer].Prize is null
            && fleet.Any(type => obstacles.CanServeAlone(type, customer))
            && !others.Any(type => obstacles.MayServe(type, customer));
        Customer[] theirs =
        [
            .. Enumerable.Range(0, problem.Customers.Count).Where(IsTheirs).Select(index => problem.Customers[index]),
        ];
        return LackOfCapacity(fleet, theirs) ?? LackOfStops(fleet, theirs) ?? LackOfTime(fleet, theirs);
    }

    private string? LackOfCapacity(VehicleType[] fleet, Customer[] stops)
    {
        for (int dimension = 0; dimension < problem.Dimensions; dimension++)
        {
            double delivered = stops.Where(stop => stop.PickedUpAt is null).Sum(stop => stop.DemandIn(dimension));
            double needed = Math.Max(delivered, stops.Sum(stop => stop.PickupIn(dimension)));
            double held = Sum(fleet, type =>
                type.CapacityIn(dimension) == 0 ? 0 : Trips(type) * type.CapacityIn(dimension)
            );
            string what =
                dimension == problem.TaskCountDimension ? " tasks" : words.OfLoad(dimension, problem.Dimensions);
            if (RuleCheck.Exceeds(needed, held))
                return $"hold {NumberText.Of(held)}{what}, and their stops need {NumberText.Of(needed)}";
        }

        return null;
    }

    private static string? LackOfStops(VehicleType[] fleet, Customer[] stops)
    {
        double allowed = Sum(fleet, type => type.MaxStops ?? double.PositiveInfinity);
        return stops.Length > allowed
            ? $"may make {NumberText.Of(allowed)} stops, and have {stops.Length} to make"
            : null;
    }

    private string? LackOfTime(VehicleType[] fleet, Customer[] stops)
    {
        double hours = Sum(fleet, type => Math.Min(type.MaxDuration, type.Shift.End - type.Shift.Start));
        double service = stops.Sum(stop => stop.LeastServiceTime);
        return RuleCheck.Exceeds(service, hours)
            ? $"may work {words.Span(hours)}, and the service alone takes {words.Span(service)}"
            : null;
    }
}
