using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>
/// The ways to cut routes at two slots and join the ends otherwise. Each does nothing if a route would outgrow its block.
/// </summary>
internal static class Reconnections<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>Each of two routes gets the customers after the other's slot, and keeps its own depot.</summary>
    [MethodImpl(Compiled.Apart)]
    public static bool ExchangeTails(ref RouteStore<T, TRules> routes, int route, int slot, int other, int otherSlot)
    {
        RouteBlock one = routes[route];
        RouteBlock two = routes[other];
        if (Branchless.Max(slot + two.Slots - otherSlot, otherSlot + one.Slots - slot) > routes.MostSlots)
            return false;

        RouteBlock newOne = WithTail(ref routes, one, slot, two, otherSlot);
        RouteBlock newTwo = WithTail(ref routes, two, otherSlot, one, slot);
        routes.Draft(route, newOne);
        routes.Draft(other, newTwo);
        return true;
    }

    /// <summary>Of two routes, one gets both heads and the other both tails, with a half of each turned round.</summary>
    [MethodImpl(Compiled.Apart)]
    public static bool JoinHeads(ref RouteStore<T, TRules> routes, int route, int slot, int other, int otherSlot)
    {
        RouteBlock one = routes[route];
        RouteBlock two = routes[other];
        int headSlots = slot + otherSlot + 1;
        int tailSlots = one.Slots + two.Slots - headSlots;
        if (Branchless.Max(headSlots, tailSlots) > routes.MostSlots)
            return false;

        RouteBlock heads = WithTurned(ref routes, one, slot, two.Start + otherSlot, otherSlot, one.Slots - 1);
        RouteBlock tails = WithTurned(ref routes, two, 0, one.End - 1, one.Slots - 1 - slot, otherSlot);
        routes.Draft(route, heads);
        routes.Draft(other, tails);
        return true;
    }

    /// <summary>Turns the customers between two slots of a route round, which is 2-opt.</summary>
    [MethodImpl(Compiled.Apart)]
    public static void TurnPart(ref RouteStore<T, TRules> routes, int route, int slot, int otherSlot)
    {
        RouteBlock old = routes[route];
        int first = Branchless.Min(slot, otherSlot);
        int last = Branchless.Max(slot, otherSlot);
        RouteBlock turned = WithTurned(ref routes, old, first, old.Start + last, last - first, last);
        routes.Draft(route, turned);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RouteBlock WithTail(
        ref RouteStore<T, TRules> routes,
        RouteBlock head,
        int slot,
        RouteBlock tail,
        int tailSlot
    )
    {
        RouteBlock joined = routes.Editor.Join(routes.TakeBlock(), head, slot, tail, tailSlot);
        if (routes.Editor.Planes.Node[head.Start] == routes.Editor.Planes.Node[tail.Start])
            return joined;

        RouteBlock homeward = routes.Editor.Join(routes.TakeBlock(), joined, joined.Slots - 1, head, head.Slots - 1);
        routes.Release(joined);
        return homeward;
    }

    /// <summary>A route up to one slot, then some nodes backwards from an offset, and then the route after another slot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static RouteBlock WithTurned(
        ref RouteStore<T, TRules> routes,
        RouteBlock route,
        int headSlot,
        int turnedFrom,
        int turnedCount,
        int tailSlot
    )
    {
        int start = routes.TakeBlock();
        int end = routes.Editor.CopyNodes(start, route.Start, headSlot + 1, direction: 1);
        end = routes.Editor.CopyNodes(end, turnedFrom, turnedCount, direction: -1);
        end = routes.Editor.CopyNodes(end, route.Start + tailSlot + 1, route.Slots - tailSlot, direction: 1);

        var made = new RouteBlock(start, end - 1 - start);
        routes.Editor.Rebuild(made);
        return made;
    }
}
