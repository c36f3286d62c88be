namespace GgaFast.Verification.Scheduling;

/// <summary>Lays out what a route does, whenever it does it: its legs, its work and its loads.</summary>
internal static class Calls
{
    /// <summary>The calls, of which the last is the end, and the earliest time at which the route may leave.</summary>
    public static (Call[] Calls, double EarliestDeparture) Of(Problem problem, Route route, VehicleType type)
    {
        int[] order = [.. route.Calls, Call.End];
        if (type.EndsEmpty && CollectsOnLastTrip(problem, order))
            order = [.. route.Calls, Route.Reload, Call.End];
        var calls = new Call[order.Length];
        int? here = type.Start;
        foreach (var (position, index) in order.Index())
        {
            int? there = index switch
            {
                Call.End => type.End,
                Route.Reload => type.ReloadAt ?? type.Start ?? here,
                _ => problem.Customers[index].Location,
            };
            Call call = calls[position] = new() { Customer = index, Way = new(problem, type, here, there) };
            if (index >= 0)
                AddWork(call, problem.Customers[index], type, staysPut: here == there);
            else if (index == Route.Reload)
                AddReload(call, type, Release(problem, Trip(order, position + 1)));
            else
                call.Windows = [new(type.EarliestEnd, Math.Max(type.EarliestEnd, type.Shift.End))];
            here = there;
        }

        AddLoads(problem, order, calls);
        return (calls, Math.Max(type.Shift.Start, Release(problem, Trip(order, 0))));
    }

    private static bool CollectsOnLastTrip(Problem problem, int[] order) =>
        Trip(order, Array.LastIndexOf(order, Route.Reload) + 1).Any(index => problem.Customers[index].HasPickup);

    private static void AddWork(Call call, Customer customer, VehicleType type, bool staysPut)
    {
        call.Windows = double.IsFinite(type.OutOfService)
            ? Until(type.OutOfService, customer.AllWindows)
            : customer.AllWindows;
        call.Setup = staysPut ? 0 : customer.SetupTimeFor(type);
        call.Stay = call.Setup + customer.ServiceTimeFor(type);
        call.LateAfter = customer.HasSoftWindow ? customer.LateAfter : double.PositiveInfinity;
        call.CostPerLateness = customer.CostPerLateness;
    }

    /// <summary>If all windows open later, they stay as they are.</summary>
    private static IReadOnlyList<TimeWindow> Until(double end, IReadOnlyList<TimeWindow> windows) =>
        windows[0].Start > end
            ? windows
            :
            [
                .. windows
                    .Where(window => window.Start <= end)
                    .Select(window => window with { End = Math.Min(window.End, end) }),
            ];

    private static void AddReload(Call call, VehicleType type, double release)
    {
        call.Windows = [new(release, double.PositiveInfinity)];
        call.Stay = type.ReloadTime;
    }

    /// <summary>The customers from a position up to the next reload or the end.</summary>
    private static ArraySegment<int> Trip(int[] order, int first) =>
        new(order, first, Array.FindIndex(order, first, index => index < 0) - first);

    private static double Release(Problem problem, ArraySegment<int> trip) =>
        trip.Select(index => problem.Customers[index].ReleaseTime).Append(0).Max();

    /// <summary>A depot takes what was collected, and hands out what the next trip delivers. The loads of pairs stay on board.</summary>
    private static void AddLoads(Problem problem, int[] order, Call[] calls)
    {
        foreach (Call call in calls)
            call.LoadBefore = new double[problem.Dimensions];
        for (int dimension = 0; dimension < problem.Dimensions; dimension++)
        {
            double FromDepot(int index) =>
                problem.Customers[index].PickedUpAt is null ? problem.Customers[index].DemandIn(dimension) : 0;
            double ofDepot = 0;
            double ofPairs = 0;
            foreach (var (position, index) in order.Index())
            {
                if (position == 0 || order[position - 1] == Route.Reload)
                    ofDepot = Trip(order, position).Sum(FromDepot);
                calls[position].LoadBefore[dimension] = ofDepot + ofPairs;
                if (index < 0)
                    continue;
                Customer customer = problem.Customers[index];
                ofDepot = Math.Max(0, ofDepot - FromDepot(index)) + customer.PickupIn(dimension);
                ofPairs =
                    Math.Max(0, ofPairs - (customer.DemandIn(dimension) - FromDepot(index)))
                    + problem.LoadedForPartner(index, dimension);
            }
        }
    }
}
