using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Itineraries;

// The latest times: the mirror image of the way forward, with a value for each number of breaks taken.
internal sealed partial class Timetable
{
    private const int Never = int.MinValue / 4;

    /// <summary>Leaves in each call the latest arrival that the rest of the route allows. Its stays must be written.</summary>
    public void NoteLatestArrivals(Itinerary route, bool isLate) =>
        Backward(route, startTimes.Closes[depot], new(Forgives: isLate, Timing: null));

    /// <summary>The latest departure with which the route ends by the given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Backward(Itinerary route, int end, Bound bound)
    {
        bool heedsLateness = bound.Timing is not null && startTimes.HasSoft;
        if (heedsLateness)
            NoteLatestForFree(route, bound.Timing!.Value);
        int breaks = Breaks.All.Length;
        Span<int> latest = stackalloc int[breaks + 1];
        latest.Fill(Never);
        latest[breaks] = end;
        bool mayGoStraight = !heedsLateness && !Breaks.LimitLoad;
        for (int position = route.Count; position >= 0; position--)
        {
            if (mayGoStraight && position == route.Count)
                position = BackWithoutChoice(route, position, breaks, ref latest[breaks]);
            else if (mayGoStraight && breaks == 1 && latest[1] == Never && latest[0] != Never)
                position = BackWithoutChoice(route, position, taken: 0, ref latest[0]);
            ref Call call = ref route.Calls[position];
            int opens = call.Opens;
            call.LatestArrival = Never;
            call.BreaksByArrival = 0;

            // A value is only ever passed on to fewer breaks, so they can be replaced from the fewest up.
            for (int taken = 0; taken <= breaks; taken++)
            {
                int departure = latest[taken];
                if (departure == Never)
                    continue;
                latest[taken] = Never;
                int start = Latest(
                    call,
                    heedsLateness ? Math.Min(departure - call.Stay, call.LatestForFree) : departure - call.Stay
                );
                if (start < opens && !bound.Forgives)
                    continue;
                start = Math.Max(start, opens);
                if (start > call.LatestArrival)
                {
                    call.LatestArrival = start;
                    call.BreaksByArrival = taken;
                }

                DriveBack(call, start, taken, latest, bound.Forgives);
            }
        }

        return latest[0];
    }

    /// <summary>
    /// Moves a lone departure back while the calls are in time, and the last break is surely over by the call before. Returns the
    /// position of the call that it is then the departure from.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int BackWithoutChoice(Itinerary route, int position, int taken, ref int departure)
    {
        int lastBreakOver = taken > 0 ? Breaks.All[taken - 1].Windows.Closes + Breaks.All[taken - 1].Duration : Never;
        Call[] calls = route.Calls;
        int start = Latest(calls[position], departure - calls[position].Stay);
        for (; position > 0 && start >= calls[position].Opens; position--)
        {
            ref Call call = ref calls[position];
            ref Call before = ref calls[position - 1];
            int startBefore = Latest(before, start - call.Drive - before.Stay);
            if (startBefore < lastBreakOver)
                break;
            call.LatestArrival = start;
            call.BreaksByArrival = taken;
            departure = start - call.Drive;
            start = startBefore;
        }

        return position;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Latest(in Call call, int time) =>
        call.HasSeveralWindows ? startTimes.Latest(call.Node, time) : Branchless.Min(time, call.Closes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DriveBack(in Call call, int time, int taken, Span<int> latest, bool forgives)
    {
        int driveLeft = call.Drive;
        for (; taken > 0; taken--)
        {
            Rest rest = Breaks.All[taken - 1];
            if (time - driveLeft >= rest.Windows.Opens + rest.Duration)
                latest[taken] = Math.Max(latest[taken], time - driveLeft);
            int start = rest.Windows.Latest(time - rest.Duration);
            if (!forgives && (start < rest.Windows.Opens || IsBarred(call, taken - 1)))
                return;
            driveLeft -= Math.Min(driveLeft, time - rest.Duration - start);
            time = Math.Max(start, rest.Windows.Opens);
        }

        latest[0] = Math.Max(latest[0], time - driveLeft);
    }

    private void NoteLatestForFree(Itinerary route, Label label)
    {
        for (int position = route.Count; position >= 0; position--, label = route.Labels[label.Before])
        {
            ref Call call = ref route.Calls[position];
            call.LatestForFree = Math.Max(startTimes.LateAfter[call.Node], label.Departure - call.Stay);
        }
    }

    /// <summary>What limits the way back.</summary>
    /// <param name="Forgives">A start that would have to be before its window is moved there, as a route that is late needs.</param>
    /// <param name="Timing">The end of a way forward; no start may then be dearer than it was.</param>
    private readonly record struct Bound(bool Forgives, Label? Timing)
    {
        public static Bound AsNow(Label end) => new(false, end);
    }
}
