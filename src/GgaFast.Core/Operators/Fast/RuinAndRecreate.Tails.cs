using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

// Exchanges the tails of two routes while their strings are out. Insertions alone cannot move a long tail. With an empty
// route as the partner, the same exchange splits a route or moves it to another vehicle.
internal partial struct RuinAndRecreate<TInts, TRules>
{
    /// <summary>The share of the steps that try an exchange. More reshapes routes faster, and has more steps rejected.</summary>
    private const int TailPercent = 25;

    /// <summary>In a mixed fleet, this share of the exchanges swaps whole routes. Most such trades are rejected.</summary>
    private const int VehicleTradePercent = 12;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryTails(int seed)
    {
        if (!random.Percent(TailPercent))
            return;
        int slot = cuts[random.Below(cutCount)], spare = SpareRoute(), route = Routes.Route[slot];
        long budget = budgeted ? Branchless.Min(limit - Penalised(), SlotKey.Refused - 1) : SlotKey.Refused - 1, best = SlotKey.AtMost(budget);
        if (Routes.Arena[Header.MixedFleet] != 0 && random.Percent(VehicleTradePercent))
        {
            // Cutting both at the depot makes two routes trade vehicles.
            slot = route;
            int other = cutCount > 1 && random.Percent(50) ? Routes.Route[cuts[random.Below(cutCount)]] : spare;
            best = other == route ? best : SlotKey.Of(0, other);
        }
        else
        {
            TInts neighbours = Routes.Arena.At(Plane.Neighbours).From(seed * Neighbours.Most);

            // The partners are an empty route, the end of a random one, and the seed's neighbours.
            for (int index = -2; index < Neighbours.Most / 2; index++)
            {
                int other = index == -2 ? spare : index == -1 ? Routes.Previous[Routes.Customers + random.Below(Routes.Slots - Routes.Customers)] : neighbours[index];
                if (other < 0)
                    break;
                if (other != SlotKey.NoSlot && Routes.IsServed(other) && Routes.Route[other] != route)
                    best = Branchless.Min(best, SlotKey.Of(TailPrice(slot, other), other));
            }
        }

        if (SlotKey.Slot(best) != SlotKey.NoSlot)
            Routes.ExchangeTails(slot, SlotKey.Slot(best));
    }

    /// <summary>The change in distance, and the price of the lateness at the two new arcs. Loads show once the exchange is made.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long TailPrice(int slot, int other)
    {
        int after = Routes.Next[slot], otherAfter = Routes.Next[other];
        if ((after >= Routes.Customers && otherAfter >= Routes.Customers) || (slot >= Routes.Customers && other >= Routes.Customers))
            return SlotKey.Refused;
        int forth = (slot * Routes.Stride) + (otherAfter < Routes.Customers ? otherAfter : Routes.Route[slot]);
        int back = ((after < Routes.Customers ? after : Routes.Route[other]) * Routes.Stride) + other;
        long warp = (long)Branchless.Positive(Routes.Departure[slot] + Routes.Time[forth] - Routes.LatestArrival[other])
            + Branchless.Positive(Routes.Departure[other] + Routes.TimeTo[back] - Routes.LatestArrival[slot]);
        long change = (long)Routes.Distance[forth] + Routes.DistanceTo[back] - Routes.Arc[slot] - Routes.Arc[other];
        return Branchless.Min(change + Penalty(0, warp) + (warp > 0 ? Query.Fee : 0), SlotKey.Refused);
    }

    /// <summary>A random empty route, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SpareRoute()
    {
        int count = Routes.Slots - Routes.Customers, route = Routes.Customers + random.Below(count);
        for (; count > 0 && Routes.Size[route] != 0; count--)
            route = route > Routes.Customers ? route - 1 : Routes.Slots - 1;
        return count > 0 ? route : SlotKey.NoSlot;
    }
}
