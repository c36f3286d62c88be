using GgaFast.Verification;
using GgaFast.Verification.Rules;
using GgaFast.Verification.Scheduling;

namespace GgaFast;

/// <summary>Checks any plan against a problem. It works in doubles on the model and shares no arithmetic with the search.</summary>
public static class Verifier
{
    /// <summary>
    /// Schedules every route and lists every broken rule. Limits may be passed by 10^-6, which covers the noise of
    /// doubles.
    /// </summary>
    /// <exception cref="ArgumentException">The plan names a customer or a vehicle type that the problem lacks.</exception>
    public static PlanReport Verify(Problem problem, Plan plan) => Verify(problem, plan, Wording.Plain);

    /// <summary>As the public overload, with <paramref name="words"/> for the messages.</summary>
    internal static PlanReport Verify(Problem problem, Plan plan, Wording words)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(plan);
        RequireKnownIndices(problem, plan);

        RuleCheck[] rules = RuleChecks.For(problem, words);
        RouteSchedule[] schedules = [.. plan.Routes.Select(route => Scheduler.Schedule(problem, route))];
        var served = new bool[problem.Customers.Count];
        List<Violation> violations = [];
        foreach (var (index, schedule) in schedules.Index())
        {
            int number = plan.Routes[index].Number ?? index + 1;
            foreach (Fault fault in Faults(problem, rules, schedule, served))
                violations.Add(
                    new(fault.Kind, index, fault.Customer, fault.Amount, $"route {number} {TextOf(problem, fault)}")
                );
        }

        violations.AddRange(TooManyVehicles(problem, plan));

        var reasons = new Reasons(problem, rules, plan, schedules, words);
        UnservedCustomer[] unserved =
        [
            .. Enumerable.Range(0, served.Length).Where(customer => !served[customer]).Select(reasons.For),
        ];
        double forgonePrizes = 0;
        foreach (UnservedCustomer left in unserved)
        {
            Customer customer = problem.Customers[left.Customer];
            if (customer.Prize is double prize)
                forgonePrizes += prize;
            else
                violations.Add(
                    new(ViolationKind.Missing, null, left.Customer, 1, $"customer {customer.Id} is not served")
                );
        }

        RouteSpread[] spreads = Spreads.Of(problem, schedules);
        return new(plan, schedules, unserved, [.. violations], forgonePrizes)
        {
            Spreads = spreads.AsReadOnly(),
            OwnNotes = [.. spreads.Where(spread => !spread.IsMet).Select(spread => Spreads.Warning(spread, words))],
        };
    }

    /// <summary>A replanning holds what has begun in its place by rules that the user never gave, so those are not quoted.</summary>
    private static string TextOf(Problem problem, Fault fault)
    {
        bool isOfPlace =
            fault.Kind
            is ViolationKind.Late
                or ViolationKind.OutOfPosition
                or ViolationKind.NotAfter
                or ViolationKind.WrongVehicle;
        return isOfPlace && fault.Customer is int index && problem.Customers[index] is { HasBegun: true } customer
            ? $"changes the call at customer {customer.Id}, which has begun"
            : fault.Text;
    }

    private static void RequireKnownIndices(Problem problem, Plan plan)
    {
        foreach (Route route in plan.Routes)
        {
            bool knownType = (uint)route.VehicleType < problem.VehicleTypes.Count;
            if (route.Reloads.Any(position => (uint)position > route.Customers.Count))
                throw new ArgumentException("A reload lies outside its route.", nameof(plan));
            if (!knownType || route.Customers.Any(customer => (uint)customer >= problem.Customers.Count))
                throw new ArgumentException(
                    "The plan names a customer or a vehicle type that the problem lacks.",
                    nameof(plan)
                );
        }
    }

    /// <summary>The faults at each visit in turn, then those of the route as a whole. Marks the route's customers as served.</summary>
    private static List<Fault> Faults(Problem problem, RuleCheck[] rules, RouteSchedule route, bool[] served)
    {
        List<Fault> faults = [];
        VehicleType type = problem.VehicleTypes[route.VehicleType];
        foreach (Visit visit in route.Visits)
        {
            Customer customer = problem.Customers[visit.Customer];
            if (served[visit.Customer])
                faults.Add(
                    new(
                        ViolationKind.Repeated,
                        visit.Customer,
                        1,
                        $"visits customer {customer.Id}, who is already served"
                    )
                );
            served[visit.Customer] = true;
            foreach (RuleCheck rule in rules)
                faults.AddRange(rule.AtVisit(type, route, visit));
        }

        foreach (RuleCheck rule in rules)
            faults.AddRange(rule.OnRoute(type, route));
        return faults;
    }

    private static IEnumerable<Violation> TooManyVehicles(Problem problem, Plan plan)
    {
        foreach (var (index, used) in plan.Routes.CountBy(route => route.VehicleType))
        {
            VehicleType type = problem.VehicleTypes[index];
            if (type.Count is not int count || used <= count)
                continue;
            string which = problem.VehicleTypes.Count == 1 ? "" : $" of type {type.Id}";
            string message = $"{used} vehicles{which} are used, {used - count} more than the {count} available";
            yield return new(ViolationKind.TooManyVehicles, null, null, used - count, message);
        }
    }
}
