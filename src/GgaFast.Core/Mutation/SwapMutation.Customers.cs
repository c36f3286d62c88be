using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Mutation;

// Prices the exchange of two genes that are both customers.
internal partial struct SwapMutation<TInts, TRules>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Admits(int slot) => Incoming[slot] < Incoming[Candidate];

    /// <summary>The change in distance if the candidate and a partner on another route trade places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long Key(int slot)
    {
        int candidate = Candidate;
        bool fits = Routes.Route[slot] != Routes.Route[candidate] && Fits(candidate, slot) && Fits(slot, candidate);
        return SlotKey.Of(fits ? Change(candidate, slot) + Change(slot, candidate) : SlotKey.Refused, slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int Drive(int from, int to) => Routes.Time[(from * Routes.Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Way(int from, int to) => Routes.Distance[(from * Routes.Stride) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool Fits(int guest, int host)
    {
        int route = Routes.Route[host];
        if (Routes.Load[route] - Routes.Demand[host] + Routes.Demand[guest] > Routes.Demand[route])
            return false;
        int previous = Routes.Previous[host];
        long departure = Leave(guest, Routes.Departure[previous] + Drive(previous, guest));
        return departure + Drive(guest, Routes.Next[host]) <= Routes.LatestArrival[host];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Change(int guest, int host) =>
        Way(Routes.Previous[host], guest) + Way(guest, Routes.Next[host]) - Incoming[host] - Routes.Arc[host];

    /// <summary>The departure from a customer, or a time too late for anything if its window is missed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long Leave(int customer, long arrival) =>
        arrival > Routes.Due[customer]
            ? NoPartner
            : Math.Max(arrival, Routes.Ready[customer]) + Routes.Service[customer];

    /// <summary>
    /// Swaps within the candidate's route shift the customers between the two. Going outwards from the candidate, those are
    /// kept as one <see cref="Block"/>, so each partner costs a constant.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly long BestInOwnRoute()
    {
        long best = SlotKey.AtMost(-1);
        int candidate = Candidate;
        for (int side = 0; side < 2; side++)
        {
            bool forwards = side == 0;

            // The plane of predecessors follows that of successors.
            TInts outwards = Routes.Next.From(side * Routes.Stride);
            var between = new Block { LatestStart = NoPartner };
            for (int other = outwards[candidate]; other < Routes.Customers; other = outwards[other])
            {
                int first = forwards ? candidate : other;
                int last = forwards ? other : candidate;
                long change = ChangeWithinRoute(first, last);
                if (change < 0 && Admits(other) && KeepsWindows(first, last, between))
                    best = Math.Min(best, SlotKey.Of(change, other));

                int arcStart = forwards ? Routes.Previous[other] : other;
                long drive = Routes.Next[first] == last ? 0 : Routes.ArcTime[arcStart];
                if (forwards)
                    between.Append(drive, Routes.Ready[other], Routes.Due[other], Routes.Service[other]);
                else
                    between.Prepend(drive, Routes.Ready[other], Routes.Due[other], Routes.Service[other]);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly long ChangeWithinRoute(int first, int last)
    {
        if (Routes.Next[first] != last)
            return Change(first, last) + Change(last, first);
        long added = Way(Routes.Previous[first], last) + Way(last, first) + Way(first, Routes.Next[last]);
        return added - Incoming[first] - Routes.Arc[first] - Routes.Arc[last];
    }

    /// <summary>Drives the route as it would be: the last of the two, the block between them, and then the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly bool KeepsWindows(int first, int last, Block between)
    {
        int previous = Routes.Previous[first];
        long time = Leave(last, Routes.Departure[previous] + Drive(previous, last));
        int here = last;
        if (Routes.Next[first] != last)
        {
            time += Drive(last, Routes.Next[first]);
            time = time > between.LatestStart ? NoPartner : Math.Max(time + between.Work, between.EarliestEnd);
            here = Routes.Previous[last];
        }

        time = Leave(first, time + Drive(here, first));
        return time + Drive(first, Routes.Next[last]) <= Routes.LatestArrival[last];
    }
}
