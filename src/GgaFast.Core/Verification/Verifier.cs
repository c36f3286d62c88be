namespace GgaFast;

/// <summary>Checks any plan against a problem. It works in doubles on the model and shares no arithmetic with the search.</summary>
public static class Verifier
{
    /// <summary>Schedules every route and lists every broken rule. Limits may be passed by 10^-6, which covers the noise of doubles.</summary>
    /// <exception cref="ArgumentException">The plan names a customer or a vehicle type that the problem lacks.</exception>
    public static PlanReport Verify(Problem problem, Plan plan) => Verify(problem, plan, Figure.Of);

    /// <summary>As the public overload, with <paramref name="clock"/> spelling the times in messages.</summary>
    internal static PlanReport Verify(Problem problem, Plan plan, Func<double, string> clock)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(plan);
        RequireKnownIndices(problem, plan);
        List<Violation> violations = [];
        var served = new bool[problem.Customers.Count];
        var schedules = new RouteSchedule[plan.Routes.Count];
        for (int index = 0; index < schedules.Length; index++)
        {
            schedules[index] = Scheduler.Schedule(problem, plan.Routes[index]);
            string route = $"route {plan.Routes[index].Number ?? index + 1}";
            foreach (var (kind, customer, amount, text) in Faults(problem, schedules[index], served, clock))
                violations.Add(new(kind, index, customer, amount, $"{route} {text}"));
        }

        foreach (var (type, used) in plan.Routes.CountBy(route => route.VehicleType))
        {
            if (problem.VehicleTypes[type] is { Count: int count } vehicles && used > count)
            {
                string which = problem.VehicleTypes.Count == 1 ? "" : $" of type {vehicles.Id}";
                violations.Add(new(ViolationKind.TooManyVehicles, null, null, used - count, $"{used} vehicles{which} are used, {used - count} more than the {count} available"));
            }
        }

        var obstacles = new Obstacles(problem, clock);
        UnservedCustomer[] unserved = [.. Enumerable.Range(0, served.Length).Where(customer => !served[customer]).Select(customer => obstacles.Explain(customer, plan))];
        foreach (UnservedCustomer left in unserved.Where(left => problem.Customers[left.Customer].Prize is null))
            violations.Add(new(ViolationKind.Missing, null, left.Customer, 1, $"customer {problem.Customers[left.Customer].Id} is not served"));
        return new(plan, schedules, unserved, [.. violations], unserved.Sum(left => problem.Customers[left.Customer].Prize ?? 0));
    }

    internal static bool Exceeds(double value, double limit) => value > limit + 1e-6 + (1e-14 * limit);

    internal static void RequireKnownIndices(Problem problem, Plan plan)
    {
        foreach (Route route in plan.Routes)
        {
            if ((uint)route.VehicleType >= problem.VehicleTypes.Count || route.Customers.Any(customer => (uint)customer >= problem.Customers.Count))
                throw new ArgumentException("The plan names a customer or a vehicle type that the problem lacks.", nameof(plan));
        }
    }

    private static IEnumerable<(ViolationKind Kind, int? Customer, double Amount, string Text)> Faults(
        Problem problem, RouteSchedule route, bool[] served, Func<double, string> clock)
    {
        VehicleType type = problem.VehicleTypes[route.VehicleType];
        bool underWay = true;
        foreach (Visit visit in route.Visits)
        {
            Customer customer = problem.Customers[visit.Customer];
            if (served[visit.Customer])
                yield return (ViolationKind.Repeated, visit.Customer, 1, $"visits customer {customer.Id}, who is already served");
            served[visit.Customer] = true;

            foreach (string skill in customer.Skills.Except(type.Skills))
                yield return (ViolationKind.MissingSkill, visit.Customer, 1, $"may not serve customer {customer.Id}: vehicle {type.Id} lacks '{skill}'");

            double late = visit.Arrival - customer.Window.End;
            if (underWay && double.IsInfinity(visit.Arrival))
                yield return (ViolationKind.Unreachable, visit.Customer, 1, $"has no way to customer {customer.Id}");
            else if (underWay && Exceeds(visit.Arrival, customer.Window.End))
                yield return (ViolationKind.Late, visit.Customer, late, $"reaches customer {customer.Id} at {clock(visit.Arrival)}, {Figure.Of(late)} late for {clock(customer.Window.End)}");
            underWay = double.IsFinite(visit.Arrival);
        }

        for (int dimension = 0; dimension < route.Load.Count; dimension++)
        {
            double load = route.Load[dimension], capacity = type.CapacityIn(dimension);
            string which = route.Load.Count == 1 ? "" : $" in dimension {dimension + 1}";
            if (Exceeds(load, capacity))
                yield return (ViolationKind.Overloaded, null, load - capacity, $"carries {Figure.Of(load)}{which}, {Figure.Of(load - capacity)} over the capacity of {Figure.Of(capacity)}");
        }

        if (double.IsInfinity(route.End))
        {
            if (underWay)
                yield return (ViolationKind.Unreachable, null, 1, "has no way from its last customer to its end");
            yield break;
        }

        double overtime = route.End - type.Shift.End, duration = route.End - route.Departure;
        if (Exceeds(route.End, type.Shift.End))
            yield return (ViolationKind.LateReturn, null, overtime, $"ends at {clock(route.End)}, {Figure.Of(overtime)} late for {clock(type.Shift.End)}");
        if (Exceeds(route.End, route.Departure + type.MaxDuration))
            yield return (ViolationKind.TooLong, null, duration - type.MaxDuration, $"lasts {Figure.Of(duration)}, {Figure.Of(duration - type.MaxDuration)} over the limit of {Figure.Of(type.MaxDuration)}");
        if (Exceeds(route.Distance, type.MaxDistance))
            yield return (ViolationKind.TooFar, null, route.Distance - type.MaxDistance, $"drives {Figure.Of(route.Distance)}, {Figure.Of(route.Distance - type.MaxDistance)} over the limit of {Figure.Of(type.MaxDistance)}");
    }
}
