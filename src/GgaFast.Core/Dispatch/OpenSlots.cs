using GgaFast.Verification;

namespace GgaFast.Dispatch;

/// <summary>
/// Spares the verifier the slots of a route that are plainly too late, too full or too dear. Its times leave out breaks, setup and slow
/// traffic, so they rule out no slot that fits.
/// </summary>
internal sealed class OpenSlots
{
    private readonly Problem problem;
    private readonly Route route;
    private readonly VehicleType type;
    private readonly Travel travel;
    private readonly double topSpeed;
    private readonly int[] calls;

    /// <summary>The start, each call and the end. Slot i lies between the places i and i + 1.</summary>
    private readonly int?[] places;
    private readonly double[] earliestLeave;
    private readonly double[] latestArrival;

    public OpenSlots(Problem problem, Route route)
    {
        this.problem = problem;
        this.route = route;
        type = problem.VehicleTypes[route.VehicleType];
        travel = problem.TravelOf(type);
        topSpeed = travel.ChangesWithTime ? double.PositiveInfinity : type.SpeedFactor * problem.BestTraffic(type);
        calls = [.. route.Calls];
        places = [type.Start, .. calls.Select(PlaceOf), type.End];

        earliestLeave = new double[calls.Length + 1];
        earliestLeave[0] = type.Shift.Start;
        for (int call = 0; call < calls.Length; call++)
        {
            double arrival = earliestLeave[call] + Time(places[call], places[call + 1]);
            earliestLeave[call + 1] = Math.Max(arrival, CustomerAt(call)?.Window.Start ?? 0) + StayAt(call);
        }

        latestArrival = new double[calls.Length + 1];
        latestArrival[^1] = type.Shift.End;
        for (int call = calls.Length - 1; call >= 0; call--)
        {
            double leave = latestArrival[call + 1] - Time(places[call + 1], places[call + 2]);
            latestArrival[call] = Math.Min(
                leave - StayAt(call),
                CustomerAt(call)?.LatestStart ?? double.PositiveInfinity
            );
        }
    }

    /// <summary>The route with the customer in each slot that is open, alone or beside a reload, by rising detour.</summary>
    public IEnumerable<Route> RoutesWith(int index, double limit)
    {
        Customer customer = problem.Customers[index];
        double preference = problem.PreferenceCostOn(type, customer);
        double fee = preference + (calls.Length == 0 ? type.FixedCost : 0);
        List<(double Cost, int Slot, int[] Added)> open = [];
        for (int slot = 0; slot <= calls.Length; slot++)
        {
            if (!IsInTime(customer, slot))
                continue;
            foreach (int[] added in WaysToAdd(index, slot))
                open.Add((fee + (type.CostPerDistance * Detour(slot, added)), slot, added));
        }

        return from place in open
            where place.Cost < limit
            orderby place.Cost
            select Route.OfCalls([.. calls[..place.Slot], .. place.Added, .. calls[place.Slot..]], route.VehicleType);
    }

    private IEnumerable<int[]> WaysToAdd(int customer, int slot)
    {
        if (HasRoom(problem.Customers[customer], slot))
            yield return [customer];
        if (type.MayReload && slot > 0 && calls[slot - 1] != Route.Reload)
            yield return [Route.Reload, customer];
        if (type.MayReload && slot < calls.Length && calls[slot] != Route.Reload)
            yield return [customer, Route.Reload];
    }

    private double Detour(int slot, int[] added)
    {
        int?[] way = [places[slot], .. added.Select(PlaceOf), places[slot + 1]];
        double before = calls.Length == 0 ? 0 : Distance(way[0], way[^1]);
        return way.Zip(way.Skip(1), Distance).Sum() - before;
    }

    private int? PlaceOf(int call) => call == Route.Reload ? type.ReloadAt : problem.Customers[call].Location;

    private Customer? CustomerAt(int call) => calls[call] == Route.Reload ? null : problem.Customers[calls[call]];

    private double StayAt(int call) => CustomerAt(call)?.ServiceTimeFor(type) ?? type.ReloadTime;

    private double Distance(int? from, int? to) =>
        from is int here && to is int there ? travel.Distance(here, there) : 0;

    private double Time(int? from, int? to) =>
        from is int here && to is int there ? travel.Duration(here, there) / topSpeed : 0;

    private bool IsInTime(Customer customer, int slot)
    {
        double start = Math.Max(earliestLeave[slot] + Time(places[slot], customer.Location), customer.Window.Start);
        double next = start + customer.ServiceTimeFor(type) + Time(customer.Location, places[slot + 1]);
        return !Tolerance.Exceeds(start, customer.LatestStart) && !Tolerance.Exceeds(next, latestArrival[slot]);
    }

    /// <summary>Whether the slot's trip can load the customer's goods beside its own.</summary>
    private bool HasRoom(Customer customer, int slot)
    {
        IEnumerable<int> trip = calls
            .Take(slot)
            .Reverse()
            .TakeWhile(call => call != Route.Reload)
            .Concat(calls.Skip(slot).TakeWhile(call => call != Route.Reload));
        Customer[] loaded =
        [
            .. trip.Select(call => problem.Customers[call]).Append(customer).Where(stop => stop.PickedUpAt is null),
        ];
        return Enumerable
            .Range(0, problem.Dimensions)
            .All(dimension =>
                !Tolerance.Exceeds(loaded.Sum(stop => stop.DemandIn(dimension)), type.CapacityIn(dimension))
            );
    }
}
