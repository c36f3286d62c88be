using GgaFast.Verification.Rules;
using GgaFast.Verification.Scheduling;

namespace GgaFast.Verification;

/// <summary>A customer in a place on a route, and the first rule that it would break there; no fault if it fits.</summary>
internal readonly record struct Attempt(int Route, Fault? Fault);

/// <summary>Tries a customer that is left out in its likeliest place, to learn which rule keeps it out of a plan.</summary>
internal sealed class NearestPlace(Problem problem, RuleCheck[] rules, Plan plan, RouteSchedule[] schedules)
{
    /// <summary>The slots that all attempts may look at, so that thousands of reasons take about a second.</summary>
    private long slotsLeft = 10_000_000;

    /// <summary>Null if none of the vehicle types has a route, or if too many have been tried.</summary>
    public Attempt? Try(int customer, Func<int, bool> isAble)
    {
        int[] added = problem.Ties.WithNeeded(customer);
        Customer first = problem.Customers[added[0]];
        (int Hindrances, double Distance, int Route, int Position)? best = null;
        for (int route = 0; route < schedules.Length && slotsLeft > 0; route++)
        {
            if (!isAble(schedules[route].VehicleType))
                continue;
            var slot = BestSlot(first, route);
            if (best is not { } known || slot.CompareTo(known) < 0)
                best = slot;
        }

        return best is var (_, _, index, position) ? new(index, FaultWith(added, plan.Routes[index], position)) : null;
    }

    /// <summary>A slot with room comes first, and one at the right time. Then the nearest does.</summary>
    private (int Hindrances, double Distance, int Route, int Position) BestSlot(Customer customer, int route)
    {
        RouteSchedule schedule = schedules[route];
        VehicleType type = problem.VehicleTypes[schedule.VehicleType];
        bool isFull = Enumerable
            .Range(0, problem.Dimensions)
            .Any(dimension =>
                RuleCheck.Exceeds(schedule.Load[dimension] + customer.DemandIn(dimension), type.CapacityIn(dimension))
            );
        (int Hindrances, double Distance, int Route, int Position) best = (int.MaxValue, 0, route, 0);
        for (int position = 0; position <= schedule.Visits.Count; position++, slotsLeft--)
        {
            Visit beside = schedule.Visits[Math.Max(0, position - 1)];
            bool isTooLate = position > 0 && beside.Departure > customer.LatestStart;
            bool isTooSoon =
                position < schedule.Visits.Count
                && problem.Customers[schedule.Visits[position].Customer].LatestStart < customer.Window.Start;
            double distance = problem
                .TravelOf(type)
                .Distance(problem.Customers[beside.Customer].Location, customer.Location);
            var slot = ((isFull ? 2 : 0) + (isTooLate || isTooSoon ? 1 : 0), distance, route, position);
            best = slot.CompareTo(best) < 0 ? slot : best;
        }

        return best;
    }

    private Fault? FaultWith(int[] added, Route route, int position)
    {
        const int SlotsForAVisit = 30;
        slotsLeft -= SlotsForAVisit * route.Customers.Count;
        var longer = new Route(
            [.. route.Customers.Take(position), .. added, .. route.Customers.Skip(position)],
            route.VehicleType
        )
        {
            Reloads = [.. route.Reloads.Select(before => before >= position ? before + added.Length : before)],
        };
        VehicleType type = problem.VehicleTypes[route.VehicleType];
        return rules.Faults(type, Scheduler.Schedule(problem, longer)).Cast<Fault?>().FirstOrDefault();
    }
}
