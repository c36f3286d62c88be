using System.Numerics;
using System.Runtime.CompilerServices;

namespace GgaFast.Kernels.Simd;

/// <summary>Arrays over the customers that could trade places with a candidate. Each is readable up to the next multiple of 16.</summary>
internal struct SwapPartners
{
    public int Count;

    /// <summary>Matrix rows: from the candidate's predecessor, and to its successor.</summary>
    public Ints DistanceFromBefore;
    public Ints TimeFromBefore;
    public Ints DistanceToAfter;
    public Ints TimeToAfter;
    public Ints DistanceToCandidate;

    /// <summary>The partner's own incoming and outgoing arcs.</summary>
    public Ints Incoming;
    public Ints Arc;

    public Ints Ready;
    public Ints Due;
    public Ints Service;
    public Ints Demand;
}

/// <summary>The place that the candidate gives up.</summary>
internal struct SwapPlace
{
    public int Incoming;
    public int Outgoing;
    public int DepartureBefore;
    public int LatestAfter;
    public int Room;

    /// <summary>By how much arcs may break the triangle inequality, which bounds the other half of the swap; -1 if by any amount.</summary>
    public int TriangleSlack;
}

/// <summary>
/// Evaluates the paper's swaps of one candidate with every partner. The half of a swap that puts the partner in the
/// candidate's place reads only contiguous arrays and is done in vectors; the judge completes the survivors.
/// </summary>
internal static class SwapScan
{
    /// <summary>Returns the least of <paramref name="best"/> and the keys of all partners. A price is the change in distance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static long Best<TLanes, TJudge>(in SwapPartners partners, in SwapPlace place, ref TJudge judge, long best)
        where TLanes : struct, IScanLanes<TLanes>
        where TJudge : struct, ISlotJudge
    {
        var incoming = TLanes.All(place.Incoming);
        var departure = TLanes.All(place.DepartureBefore);
        var latestAbove = TLanes.All(place.LatestAfter + 1);
        var roomAbove = TLanes.All(place.Room + 1);
        var given = TLanes.All(place.Incoming + place.Outgoing);
        var one = TLanes.All(1);
        var slack = TLanes.All(2 * place.TriangleSlack);
        var metric = TLanes.All(place.TriangleSlack < 0 ? 0 : -1);
        for (int partner = 0; partner < partners.Count; partner += TLanes.Count)
        {
            var theirs = TLanes.Load(partners.Incoming, partner);
            var added =
                TLanes.Load(partners.DistanceFromBefore, partner) + TLanes.Load(partners.DistanceToAfter, partner);
            var taken = theirs + TLanes.Load(partners.Arc, partner);
            var apart = TLanes.Load(partners.DistanceToCandidate, partner);
            var pass =
                TLanes.Below(theirs, incoming)
                & TLanes.Below(added - given + ((apart + apart - taken - slack) & metric), taken);
            if (TLanes.Count == 1 && TLanes.Bits(pass) == 0)
                continue;
            var start = TLanes.Max(
                departure + TLanes.Load(partners.TimeFromBefore, partner),
                TLanes.Load(partners.Ready, partner)
            );
            pass &=
                TLanes.Below(start - one, TLanes.Load(partners.Due, partner))
                & TLanes.Below(
                    start + TLanes.Load(partners.Service, partner) + TLanes.Load(partners.TimeToAfter, partner),
                    latestAbove
                )
                & TLanes.Below(TLanes.Load(partners.Demand, partner), roomAbove);

            for (ulong survivors = TLanes.Bits(pass); survivors != 0; survivors &= survivors - 1)
            {
                int survivor = partner + BitOperations.TrailingZeroCount(survivors);
                if (survivor < partners.Count)
                    best = Branchless.Min(best, judge.Key(survivor));
            }
        }

        return best;
    }
}
