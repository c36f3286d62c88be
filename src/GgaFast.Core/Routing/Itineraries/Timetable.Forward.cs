using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Itineraries;

// The earliest times. A break may be taken on any leg, so each call has a label for each number of breaks taken by then, and
// with soft windows for each trade of time against lateness. Outside the windows of the breaks, that is one label.
internal sealed partial class Timetable
{
    /// <summary>What a break with too much on board counts as.</summary>
    private const int LadenBreakWarp = Scales.LatestTime / 64;

    /// <summary>The best label at the end. With <paramref name="notes"/>, each call gets its earliest departure.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Label Forward(Itinerary route, int departure, bool notes)
    {
        route.Labels[0] = new() { Departure = departure };
        int first = 0;
        int end = 1;
        int best = 0;
        for (int position = 0; position <= route.Count; position++)
        {
            if (end == first + 1 && !startTimes.HasSoft && !Breaks.LimitLoad)
                position = DriveWithoutChoice(route, position, ref route.Labels[first], notes);
            ref Call call = ref route.Calls[position];
            int reached = end;
            for (int label = first; label < end; label++)
                DriveOn(route, label, call, isEnd: position == route.Count, end, ref reached);
            first = end;
            end = reached;
            best = end == first + 1 ? first : Best(route.Labels, first, end, byCost: position == route.Count);
            if (!notes)
                continue;
            call.Departure = route.Labels[best].Departure;
            call.BreaksByDeparture = route.Labels[best].BreaksTaken;
        }

        return route.Labels[best];
    }

    /// <summary>Moves a lone label on while no break can start. Returns the position of the first call that it did not reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DriveWithoutChoice(Itinerary route, int position, ref Label label, bool notes)
    {
        int taken = label.BreaksTaken;
        int nextBreak = taken < Breaks.All.Length ? Breaks.All[taken].Windows.Opens : int.MaxValue;
        int departure = label.Departure;
        long warp = 0;
        foreach (ref Call call in route.Calls.AsSpan(position..route.Count))
        {
            int start = Earliest(call, departure + call.Drive);
            int inTime = Branchless.Min(start, call.Closes);
            if (inTime + call.Stay > nextBreak)
                break;
            warp += start - inTime;
            departure = inTime + call.Stay;
            position++;
            if (!notes)
                continue;
            call.Departure = departure;
            call.BreaksByDeparture = taken;
        }

        label.Departure = departure;
        label.Warp += warp;
        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Earliest(in Call call, int arrival)
    {
        int start = Branchless.Max(arrival, call.Opens);
        return call.HasSeveralWindows ? startTimes.Earliest(call.Node, start) : start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Best(Label[] labels, int first, int end, bool byCost)
    {
        int best = first;
        for (int label = first + 1; label < end; label++)
        {
            long difference = labels[label].Warp - labels[best].Warp;
            if (difference == 0 && byCost)
                difference = labels[label].LatenessCost - labels[best].LatenessCost;
            if (difference < 0 || (difference == 0 && labels[label].Departure < labels[best].Departure))
                best = label;
        }

        return best;
    }

    /// <summary>Reaches a call with none of the next breaks on the way, with one, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DriveOn(Itinerary route, int from, in Call call, bool isEnd, int firstOfCall, ref int reached)
    {
        Label label = route.Labels[from];
        label.Before = from;
        Rest[] rests = Breaks.All;
        for (int driveLeft = call.Drive; ; label.BreaksTaken++)
        {
            int start = Earliest(call, label.Departure + driveLeft);
            int late = Branchless.Positive(start - call.Closes);
            Label arrived = label;
            arrived.Departure = start - late + call.Stay;
            arrived.Warp += late;
            arrived.LatenessCost += startTimes.LatenessCost(call.Node, start - late);
            if (label.BreaksTaken == rests.Length)
            {
                Keep(route, arrived, firstOfCall, ref reached);
                return;
            }

            Rest rest = rests[label.BreaksTaken];
            if (!isEnd && arrived.Departure <= rest.Windows.Closes)
            {
                Keep(route, arrived, firstOfCall, ref reached);

                // A break that cannot start before the work is done is better taken after it.
                if (arrived.Departure <= rest.Windows.Opens && !Breaks.LimitLoad)
                    return;
            }

            int resting = rest.Windows.Earliest(label.Departure);
            int missed = Math.Max(0, resting - rest.Windows.Closes);
            driveLeft -= Math.Min(driveLeft, resting - label.Departure);
            label.Departure = resting - missed + rest.Duration;
            label.Warp += missed + (IsBarred(call, label.BreaksTaken) ? LadenBreakWarp : 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsBarred(in Call call, int rest) => Breaks.LimitLoad && (call.BarredBreaks >> rest & 1) != 0;

    /// <summary>Adds a label to those of its call, unless one of them is no worse.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Keep(Itinerary route, in Label label, int first, ref int end)
    {
        Label[] labels = route.Labels;
        for (int other = first; other < end; other++)
        {
            if (IsNoWorse(labels[other], label))
                return;
            if (IsNoWorse(label, labels[other]))
                labels[other--] = labels[--end];
        }

        if (end == labels.Length)
            route.Labels = labels = [.. labels, .. labels];
        labels[end++] = label;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsNoWorse(in Label label, in Label other) =>
        label.BreaksTaken == other.BreaksTaken
        && (
            label.Warp < other.Warp
            || (
                label.Warp == other.Warp
                && label.Departure <= other.Departure
                && label.LatenessCost <= other.LatenessCost
            )
        );
}
