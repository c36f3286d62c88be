using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Itineraries;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Itineraries;

// Most insertions bend no rule, and their price is exact. Those amend the planes, only as far as anything changes, and spare the
// walk of the whole route. Breaks are taken to stay on their legs, so a route with breaks is worked out before a step is kept.
internal partial struct DayMutation
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool MayAmend(int route, Timetable timetable)
    {
        bool isWithinRules = chosen.BendsNothing && !Step.Routes.BendsARule(route, hasRules: true);
        bool isAlone = chosen.Second < 0;
        bool isBarePair = !isAlone && chosen.Second < firstReload && !day.Cargo.HasDepotLoads && !day.NeedsTimetable;
        bool mustBeSure = Step.IsStrict && timetable.Breaks.All.Length > 0;
        return isWithinRules && (isAlone || isBarePair) && !mustBeSure && !chosen.ChangesTheRest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Amend(int route, Roads roads, Timetable timetable)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        int customer = Query.Customer;
        long costOfArcs = routes.Totals.Cost;
        AmendTimes(customer, chosen.Slot, roads, timetable);
        if (chosen.Second >= 0)
        {
            AmendTimes(chosen.Second, chosen.SecondSlot, roads, timetable);
            CarryPair(customer, chosen.Second);
        }
        else
        {
            AmendRooms(customer, chosen.Slot, route);
        }

        long timeCost = Arena.Join(planes.TimeCostLow[route], planes.TimeCostHigh[route]) + chosen.TimeCost;
        planes.TimeCostLow[route] = (int)timeCost;
        planes.TimeCostHigh[route] = (int)(timeCost >> 32);
        planes.Distance[route] += chosen.Detour.Distance;
        planes.Driving[route] += chosen.Detour.Time;
        planes.IsEstimated[route] = timetable.Breaks.All.Length;

        long addedByArcs = routes.Totals.Cost - costOfArcs;
        routes.AddSurcharge(route, chosen.Detour.Cost + chosen.TimeCost - addedByArcs);
    }

    /// <summary>Works out the routes whose breaks were only estimated.</summary>
    private void ConfirmEstimates()
    {
        for (int route = Step.Routes.Customers; route < Step.Routes.Slots; route++)
        {
            if (planes.IsEstimated[route] != 0)
                Step.Rules.Rework(ref Step.Routes, route);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AmendTimes(int customer, int slot, Roads roads, Timetable timetable)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        int node = planes.Node[customer];
        int there = LegTo(roads, slot, customer).Time;
        int onward = LegFrom(roads, customer, routes.Next[slot]).Time;
        int stay = timetable.Work.Stay(planes.Node[slot], node);
        int arrivalWas = routes.Departure[slot] + planes.Drive[slot];
        int latestDepartureWas = routes.LatestArrival[slot] - planes.Drive[slot];

        routes.Splice(customer, slot);
        routes.Size[routes.Route[slot]]++;
        planes.Drive[slot] = there;
        planes.Drive[customer] = onward;
        planes.Stay[customer] = stay;
        planes.BreakDebt[customer] = planes.BreakDebt[slot];
        planes.TripStart[customer] = planes.TripStart[slot];
        planes.PairsAboard[customer] = planes.PairsAboard[slot];
        routes.Departure[customer] = day.StartTimes.Earliest(node, routes.Departure[slot] + there) + stay;
        routes.LatestArrival[customer] = routes.LatestArrival[slot];
        routes.LatestArrival[slot] = day.StartTimes.Latest(node, routes.LatestArrival[customer] - onward - stay);

        bool hasBreaks = timetable.Breaks.All.Length > 0;
        PassDelayOn(customer, arrivalWas, hasBreaks);
        PassHasteBack(slot, latestDepartureWas, hasBreaks);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassDelayOn(int here, int arrivalWas, bool hasBreaks)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        for (int next = routes.Next[here]; next < routes.Customers; here = next, next = routes.Next[here])
        {
            int node = planes.Node[next];
            int departureWas = routes.Departure[next];
            int stayAndBreaks = hasBreaks
                ? departureWas - day.StartTimes.Earliest(node, arrivalWas)
                : planes.Stay[next];
            int departure = day.StartTimes.Earliest(node, routes.Departure[here] + planes.Drive[here]) + stayAndBreaks;
            if (departure <= departureWas)
                return;

            routes.Departure[next] = departure;
            routes.Touched |= routes.Bit(next);
            arrivalWas = departureWas + planes.Drive[next];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PassHasteBack(int here, int latestDepartureWas, bool hasBreaks)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        for (int before = routes.Previous[here]; here < routes.Customers; here = before, before = routes.Previous[here])
        {
            int node = planes.Node[here];
            int stay = planes.Stay[here];
            int latestWas = routes.LatestArrival[before];
            int breaks = hasBreaks ? day.StartTimes.Latest(node, latestDepartureWas - stay) - latestWas : 0;
            int latest = day.StartTimes.Latest(node, routes.LatestArrival[here] - planes.Drive[here] - stay) - breaks;
            if (latest >= latestWas)
                return;

            routes.LatestArrival[before] = latest;
            routes.Touched |= routes.Bit(before);
            latestDepartureWas = latestWas - planes.Drive[before];
        }
    }

    /// <summary>What the customer gets is on board from the start of its trip, and what it sends until the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AmendRooms(int customer, int slot, int route)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        Cargo cargo = day.Cargo;
        long touched = 0;
        for (int dimension = 0; dimension < cargo.Dimensions; dimension++)
        {
            int delivered = cargo.Delivered[(planes.Node[customer] * cargo.Dimensions) + dimension];
            int collected = cargo.Collected[(planes.Node[customer] * cargo.Dimensions) + dimension];
            Ints room = planes.Room.From(dimension * routes.Stride);
            Ints before = planes.RoomBefore.From(dimension * routes.Stride);
            Ints after = planes.RoomAfter.From(dimension * routes.Stride);
            room[customer] = room[slot];
            after[customer] = after[slot];

            int least = after[customer] - collected;
            for (int leg = slot; ; leg = routes.Previous[leg])
            {
                room[leg] -= delivered;
                before[leg] -= delivered;
                least = Branchless.Min(least, room[leg]);
                after[leg] = least;
                touched |= routes.Bit(leg);
                if (dimension == 0)
                    routes.Spare[leg] = before[leg];
                if (leg >= firstReload)
                    break;
            }

            least = before[slot];
            for (int leg = customer; leg < firstReload; leg = routes.Next[leg])
            {
                room[leg] -= collected;
                after[leg] -= collected;
                least = Branchless.Min(least, room[leg]);
                before[leg] = least;
                touched |= routes.Bit(leg);
                if (dimension == 0)
                    routes.Spare[leg] = least;
            }
        }

        routes.Touched |= touched;
        if (day.Reloads.MostReloads(Step.Rules.KindOf(route)) > 0)
            OpenForOwnTrips(slot, route);
    }

    /// <summary>Where a trip begins or the route ends, any customer may fit: on a trip of its own.</summary>
    private void OpenForOwnTrips(int slot, int route)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        while (slot < firstReload)
            slot = routes.Previous[slot];
        routes.Spare[slot] = DayInTask.AnyRoom;
        routes.Spare[routes.Previous[route]] = DayInTask.AnyRoom;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CarryPair(int pickup, int delivery)
    {
        ref Routes<Ints> routes = ref Step.Routes;
        Cargo cargo = day.Cargo;
        for (int dimension = 0; dimension < cargo.Dimensions; dimension++)
        {
            int load = cargo.OfPair[(planes.Node[pickup] * cargo.Dimensions) + dimension];
            Ints room = planes.Room.From(dimension * routes.Stride);
            room[pickup] = room[routes.Previous[pickup]];
            room[delivery] = room[routes.Previous[delivery]];
            for (int leg = pickup; leg != delivery; leg = routes.Next[leg])
                room[leg] -= load;
        }

        for (int leg = pickup; leg != delivery; leg = routes.Next[leg])
        {
            planes.PairsAboard[leg]++;
            routes.Touched |= routes.Bit(leg);
        }
    }
}
