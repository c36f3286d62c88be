namespace GgaFast;

/// <summary>Proves that a customer cannot be served by any plan, and otherwise says why a given plan leaves it out.</summary>
internal sealed class Obstacles(Problem problem, Func<double, string> clock)
{
    private readonly Dictionary<(int Depot, bool Outward, bool Time), double[]> shortestWays = [];

    public UnservedCustomer Explain(int index, Plan plan)
    {
        if (Find(index) is { } obstacle)
            return obstacle;
        if (problem.Customers[index].Prize is double prize)
            return new(index, UnservedReason.Optional, $"optional, and its prize of {Figure.Of(prize)} is forgone");
        bool[] able = [.. problem.VehicleTypes.Select(type => type.Count != 0 && Against(type, index, direct: true) is null)];
        double count = problem.VehicleTypes.Where((_, type) => able[type]).Sum(type => type.Count ?? double.PositiveInfinity);
        int used = plan.Routes.Count(route => able[route.VehicleType]);
        return new(index, UnservedReason.FleetExhausted, count == 0
            ? "fleet exhausted: it can only be reached by way of other stops, and no route has room for it"
            : $"fleet exhausted: {used} of the {(double.IsFinite(count) ? Figure.Of(count) : "unlimited")} vehicles that could serve it are in use, and no room for it was found");
    }

    /// <summary>The obstacle of the vehicle type that comes closest to serving the customer; null if some type has none.</summary>
    public UnservedCustomer? Find(int index)
    {
        UnservedCustomer? closest = null;
        foreach (VehicleType type in problem.VehicleTypes)
        {
            if (type.Count == 0)
                continue;

            // Matrices and rounded arcs can make a way past other stops shorter than the direct one.
            UnservedCustomer? obstacle = Against(type, index, direct: true);
            if (obstacle is not null && (problem.Travel.Distances is not null || problem.Travel.Rule != default))
                obstacle = Against(type, index, direct: false);
            if (obstacle is null)
                return null;
            if (closest is null || obstacle.Reason > closest.Reason)
                closest = obstacle;
        }

        return closest ?? new(index, UnservedReason.FleetExhausted, "fleet exhausted: there are 0 vehicles");
    }

    private UnservedCustomer? Against(VehicleType type, int index, bool direct)
    {
        Customer customer = problem.Customers[index];
        if (!type.HasSkillsFor(customer))
            return new(index, UnservedReason.NoSkill, $"no vehicle has all of its skills: {string.Join(", ", customer.Skills)}");
        for (int dimension = 0; dimension < customer.Demand.Count; dimension++)
        {
            if (Verifier.Exceeds(customer.Demand[dimension], type.CapacityIn(dimension)))
                return TooHeavy(index, type, dimension);
        }

        double Way(int? depot, bool outward, bool time) => depot is not int place ? 0
            : direct ? Leg(place, customer.Location, outward, time)
            : ShortestWays(place, outward, time)[index];
        double there = Way(type.Start, outward: true, time: true), back = Way(type.End, outward: false, time: true);
        if (double.IsInfinity(there + back))
            return new(index, UnservedReason.Unreachable, $"unreachable: the matrix has no way {(double.IsInfinity(there) ? "to it from the start" : "from it to the end")}");
        double arrival = type.Shift.Start + there;
        if (Verifier.Exceeds(arrival, customer.Window.End))
            return new(index, UnservedReason.WindowClosed, $"its window closes at {clock(customer.Window.End)}, before the earliest arrival at {clock(arrival)}");
        double end = Math.Max(arrival, customer.Window.Start) + customer.ServiceTime + back;
        if (Verifier.Exceeds(end, type.Shift.End))
            return new(index, UnservedReason.NoWayBack, $"no way back in time: the earliest return is at {clock(end)}, and the shift ends at {clock(type.Shift.End)}");
        double duration = there + customer.ServiceTime + back;
        if (Verifier.Exceeds(duration, type.MaxDuration))
            return new(index, UnservedReason.OutOfRange, $"a route to it lasts at least {Figure.Of(duration)}, and the limit is {Figure.Of(type.MaxDuration)}");
        double distance = double.IsInfinity(type.MaxDistance) ? 0 : Way(type.Start, outward: true, time: false) + Way(type.End, outward: false, time: false);
        return Verifier.Exceeds(distance, type.MaxDistance)
            ? new(index, UnservedReason.OutOfRange, $"a route to it drives at least {Figure.Of(distance)}, and the limit is {Figure.Of(type.MaxDistance)}")
            : null;
    }

    private UnservedCustomer TooHeavy(int index, VehicleType type, int dimension)
    {
        Customer customer = problem.Customers[index];
        double demand = customer.Demand[dimension];
        double largest = problem.VehicleTypes.Where(other => other.Count != 0 && other.HasSkillsFor(customer)).Max(other => other.CapacityIn(dimension));
        string which = problem.Dimensions == 1 ? "" : $" in dimension {dimension + 1}";
        string limit = largest < demand ? $"the largest capacity is {Figure.Of(largest)}" : $"vehicle {type.Id} takes {Figure.Of(type.CapacityIn(dimension))}";
        return new(index, UnservedReason.TooHeavy, $"heavier than any vehicle: its demand{which} is {Figure.Of(demand)}, and {limit}");
    }

    private double Leg(int near, int far, bool outward, bool time)
    {
        (int from, int to) = outward ? (near, far) : (far, near);
        return time ? problem.Travel.Duration(from, to) : problem.Travel.Distance(from, to);
    }

    /// <summary>Dijkstra's algorithm between a depot and every customer, by way of other customers and their service.</summary>
    private double[] ShortestWays(int depot, bool outward, bool time)
    {
        if (shortestWays.TryGetValue((depot, outward, time), out double[]? known))
            return known;
        int[] locations = [.. problem.Customers.Select(customer => customer.Location)];
        double[] ways = [.. locations.Select(location => Leg(depot, location, outward, time))];
        int[] open = [.. Enumerable.Range(0, ways.Length)];
        for (int left = open.Length - 1; left > 0; left--)
        {
            int nearest = left;
            for (int place = 0; place < left; place++)
                nearest = ways[open[place]] < ways[open[nearest]] ? place : nearest;
            int via = open[nearest];
            open[nearest] = open[left];
            double onward = ways[via] + (time ? problem.Customers[via].ServiceTime : 0);
            foreach (int other in open.AsSpan(0, left))
            {
                if (onward < ways[other])
                    ways[other] = Math.Min(ways[other], onward + Leg(locations[via], locations[other], outward, time));
            }
        }

        return shortestWays[(depot, outward, time)] = ways;
    }
}
