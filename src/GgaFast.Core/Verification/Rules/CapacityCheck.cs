namespace GgaFast.Verification.Rules;

/// <summary>In each dimension, a route's load must fit its vehicle.</summary>
internal sealed class CapacityCheck(Problem problem) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        foreach (var (dimension, load) in route.Load.Index())
        {
            double capacity = type.CapacityIn(dimension);
            if (!Exceeds(load, capacity))
                continue;
            string carried = NumberText.Of(load) + InDimension(dimension);
            string text =
                $"carries {carried}, {NumberText.Of(load - capacity)} over the capacity of {NumberText.Of(capacity)}";
            yield return new(ViolationKind.Overloaded, null, load - capacity, text);
        }
    }

    public override bool Bars(in BestCase trip) => FirstExceeded(trip) >= 0;

    public override Obstacle Explain(in BestCase trip) => TooHeavy(trip.Customer, trip.Type, FirstExceeded(trip));

    private static int FirstExceeded(in BestCase trip)
    {
        for (int dimension = 0; dimension < trip.Customer.Demand.Count; dimension++)
        {
            if (Exceeds(trip.Customer.Demand[dimension], trip.Type.CapacityIn(dimension)))
                return dimension;
        }

        return -1;
    }

    private Obstacle TooHeavy(Customer customer, VehicleType type, int dimension)
    {
        double demand = customer.Demand[dimension];
        double largest = problem
            .VehicleTypes.Where(other => other.Count != 0 && other.HasSkillsFor(customer))
            .Max(other => other.CapacityIn(dimension));
        string limit =
            largest < demand
                ? $"the largest capacity is {NumberText.Of(largest)}"
                : $"vehicle {type.Id} takes {NumberText.Of(type.CapacityIn(dimension))}";
        return new(
            UnservedReason.TooHeavy,
            $"heavier than any vehicle: its demand{InDimension(dimension)} is {NumberText.Of(demand)}, and {limit}"
        );
    }

    private string InDimension(int dimension) => problem.Dimensions == 1 ? "" : $" in dimension {dimension + 1}";
}
