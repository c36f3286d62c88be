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
        double[] leaveWithGoods = LeaveAfter(customer.ReleaseTime);
        List<(double Cost, int Slot, int[] Added)> open = [];
        for (int slot = 0; slot <= calls.Length; slot++)
        {
            foreach (int[] added in WaysToAdd(index, slot))
            {
                double leave = added[0] == Route.Reload ? earliestLeave[slot] : leaveWithGoods[slot];
                if (IsInTime(customer, slot, added, leave) && (added.Length > 1 || HasRoom(customer, slot)))
                    open.Add((fee + (type.CostPerDistance * Detour(slot, added)), slot, added));
            }
        }

        return from place in open
            where place.Cost < limit
            orderby place.Cost
            select Route.OfCalls([.. calls[..place.Slot], .. place.Added, .. calls[place.Slot..]], route.VehicleType);
    }

    private IEnumerable<int[]> WaysToAdd(int customer, int slot)
    {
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

    /// <summary>For each slot, the earliest time to set out on it if its trip has waited for goods that are released then.</summary>
    private double[] LeaveAfter(double release)
    {
        var leave = new double[calls.Length + 1];
        leave[0] = Math.Max(earliestLeave[0], release);
        for (int call = 0; call < calls.Length; call++)
        {
            if (CustomerAt(call) is not { } stop)
            {
                leave[call + 1] = Math.Max(earliestLeave[call + 1], release + type.ReloadTime);
                continue;
            }

            double start = Math.Max(leave[call] + Time(places[call], places[call + 1]), stop.Window.Start);
            leave[call + 1] = Tolerance.Exceeds(start, stop.LatestStart)
                ? double.PositiveInfinity
                : start + StayAt(call);
        }

        return leave;
    }

    /// <summary>Whether a vehicle that sets out on the slot then can make the added calls, and still keep its later windows.</summary>
    private bool IsInTime(Customer customer, int slot, int[] added, double time)
    {
        int? here = places[slot];
        foreach (int call in added)
        {
            time += Time(here, PlaceOf(call));
            here = PlaceOf(call);
            if (call == Route.Reload)
            {
                bool loadsTheGoods = call == added[0];
                time = Math.Max(time, loadsTheGoods ? customer.ReleaseTime : 0) + type.ReloadTime;
                continue;
            }

            time = Math.Max(time, customer.Window.Start);
            if (double.IsPositiveInfinity(time) || Tolerance.Exceeds(time, customer.LatestStart))
                return false;
            time += customer.ServiceTimeFor(type);
        }

        return !Tolerance.Exceeds(time + Time(here, places[slot + 1]), latestArrival[slot]);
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
