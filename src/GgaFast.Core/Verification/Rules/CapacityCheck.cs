namespace GgaFast.Verification.Rules;

/// <summary>In each dimension, what is on board must fit the vehicle all along its route.</summary>
internal sealed class CapacityCheck(Problem problem, Wording words) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        IReadOnlyList<double>[] loads = [.. route.Loads];
        for (int dimension = 0; dimension < problem.Dimensions; dimension++)
        {
            double load = loads.Max(onBoard => onBoard[dimension]);
            double capacity = type.CapacityIn(dimension);
            if (!Exceeds(load, capacity))
                continue;
            string carried = NumberText.Of(load) + OfLoad(dimension) + Where(route, dimension, load);
            string text =
                $"carries {carried}, {NumberText.Of(load - capacity)} over the capacity of {NumberText.Of(capacity)}";
            yield return new(ViolationKind.Overloaded, null, load - capacity, text);
        }
    }

    public override bool Bars(in BestCase trip) => FirstExceeded(trip) >= 0;

    public override Obstacle Explain(in BestCase trip)
    {
        int dimension = FirstExceeded(trip);
        Customer customer = trip.Customer;
        if (dimension == problem.TaskCountDimension)
            return new(UnservedReason.OutOfRange, "every vehicle that could serve it has a max_tasks of 0");
        double load = Heavier(customer, dimension);
        double largest = problem
            .VehicleTypes.Where(other => other.Count != 0 && other.MayCallAt(customer))
            .Max(other => other.CapacityIn(dimension));
        string limit =
            largest < load
                ? $"the largest capacity is {NumberText.Of(largest)}"
                : $"vehicle {trip.Type.Id} takes {NumberText.Of(trip.Type.CapacityIn(dimension))}";
        string what = load == customer.DemandIn(dimension) ? "demand" : "pickup";
        return new(
            UnservedReason.TooHeavy,
            $"heavier than any vehicle: its {what}{OfLoad(dimension)} is {NumberText.Of(load)}, and {limit}"
        );
    }

    private static double Heavier(Customer customer, int dimension) =>
        Math.Max(customer.DemandIn(dimension), customer.PickupIn(dimension));

    private int FirstExceeded(in BestCase trip)
    {
        for (int dimension = 0; dimension < problem.Dimensions; dimension++)
        {
            if (Exceeds(Heavier(trip.Customer, dimension), trip.Type.CapacityIn(dimension)))
                return dimension;
        }

        return -1;
    }

    private string Where(RouteSchedule route, int dimension, double load)
    {
        if (route.Load[dimension] == load)
            return "";
        Visit? visit = route.Visits.FirstOrDefault(visit => visit.Load[dimension] == load);
        return visit is null ? " after a reload" : $" after customer {problem.Customers[visit.Customer].Id}";
    }

    private string OfLoad(int dimension) => words.OfLoad(dimension, problem.Dimensions);
}
