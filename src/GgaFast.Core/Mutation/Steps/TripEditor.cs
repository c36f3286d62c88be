using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>Puts reloads into routes and takes them out. They are a task's last customers, and those on no route are its spares.</summary>
internal struct TripEditor<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>More are left in for later steps, so that the changes of one step stay few.</summary>
    private const int MostDroppedAtOnce = 8;

    public TripPlanes Planes;
    public int FirstReload;

    private StepHeader header;
    private int customers;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        header = new(layout.Memory);
        Planes = layout.Trips;
        FirstReload = header[Setting.FirstReload];
        customers = layout[TaskShape.Customers];
    }

    /// <summary>The first spare after some node that suits a route and that the step has not used yet; -1 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Spare(in RouteStore<T, TRules> routes, RouteBlock route, int after)
    {
        int place = Planes.Place[routes.Editor.Planes.Node[route.Start]];
        int first = Branchless.Max(Branchless.Max(after, routes.HighestRecalled) + 1, FirstReload) - Lanes.Count;
        int spares = 0;
        while (spares == 0 && first + Lanes.Count < customers)
        {
            first += Lanes.Count;
            spares =
                T.BitsEqual(T.Load(routes.Tables.Place, first), Places.Unserved)
                & T.BitsEqual(T.Load(Planes.Place, first), place);
        }

        return spares == 0 ? -1 : first + BitOperations.TrailingZeroCount(spares);
    }

    /// <summary>
    /// Now and then drops a reload beside the trip that a string came from, puts one where the string was, or does both. A route of one
    /// trip gets its first reload together with a customer. The block is no route's, and is replaced.
    /// </summary>
    [MethodImpl(Compiled.Apart)]
    public readonly RouteBlock Redraw(
        ref RouteStore<T, TRules> routes,
        RouteBlock loose,
        int slot,
        int reloadsLeft,
        ref StepRandom random
    )
    {
        int draw = random.Below(100);
        int drops = header[Setting.DropReloadPercent];
        int moves = header[Setting.MoveReloadPercent];
        if (draw >= drops + moves + header[Setting.AddReloadPercent] || Planes.ReloadsSoFar[loose.End] == 0)
            return loose;

        if (draw < drops + moves)
        {
            int position = BorderOfTrip(loose, slot, ref random);
            routes.LeaveOut(routes.Editor.Planes.Node[loose.Start + position]);
            loose = routes.Without(loose, position);
            slot -= position <= slot ? 1 : 0;
            reloadsLeft++;
        }

        int spare = Spare(routes, loose, after: -1);
        if (draw < drops || reloadsLeft <= 0 || spare < 0 || loose.Slots >= routes.MostSlots)
            return loose;
        routes.Recall(spare);
        return routes.With(loose, slot, spare);
    }

    /// <summary>Takes the needless reloads out of a route that has been edited, and adds the last unloading if that is owed.</summary>
    [MethodImpl(Compiled.Apart)]
    public readonly void Tidy(ref RouteStore<T, TRules> routes, int route)
    {
        for (int dropped = 0; dropped < MostDroppedAtOnce && Planes.Needless[routes[route].Start] > 0; dropped++)
        {
            RouteBlock old = routes[route];
            int position = Planes.Needless[old.Start];
            routes.LeaveOut(routes.Editor.Planes.Node[old.Start + position]);
            routes.Draft(route, routes.Editor.Join(routes.TakeBlock(), old, position - 1, old, position));
        }

        int unloading = OwedUnloading(routes, routes[route], after: -1);
        if (unloading < 0)
            return;
        routes.Recall(unloading);
        routes.Insert(unloading, route, routes[route].Slots - 1);
    }

    /// <summary>A spare for a reviewed route that has yet to unload; else -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int OwedUnloading(in RouteStore<T, TRules> routes, RouteBlock route, int after)
    {
        if (Planes.MustUnload[route.Start] == 0 || route.Slots >= routes.MostSlots)
            return -1;
        return Spare(routes, route, after);
    }

    /// <summary>The position of the reload before a slot's trip, or of the one after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int BorderOfTrip(RouteBlock route, int slot, ref StepRandom random)
    {
        int before = Planes.StartOfTrip<T>(route, route.Start + slot);
        int after = Planes.EndOfTrip<T>(route, route.Start + slot);
        bool takesBefore = after == route.End || (before > route.Start && random.Percent(50));
        return (takesBefore ? before : after) - route.Start;
    }
}
