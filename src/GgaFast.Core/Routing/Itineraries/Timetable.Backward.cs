using System.Runtime.CompilerServices;

namespace GgaFast.Routing.Itineraries;

// The latest times: the mirror image of the way forward, with a value for each number of breaks taken.
internal sealed partial class Timetable
{
    private const int Never = int.MinValue / 4;

    /// <summary>Leaves in each call the latest arrival that the rest of the route allows. Its stays must be written.</summary>
    public void NoteLatestArrivals(Itinerary route, bool isLate) =>
        Backward(route, openings.Closes[depot], new(Forgives: isLate, Timing: null));

    /// <summary>The latest departure with which the route ends by the given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Backward(Itinerary route, int end, Bound bound)
    {
        bool heedsLateness = bound.Timing is not null && openings.HasSoft;
        if (heedsLateness)
            NoteLatestForFree(route, bound.Timing!.Value);
        int breaks = Breaks.All.Length;
        Span<int> latest = stackalloc int[breaks + 1];
        latest.Fill(Never);
        latest[breaks] = end;
        for (int position = route.Count; position >= 0; position--)
        {
            ref Call call = ref route.Calls[position];
            int opens = Math.Max(call.Opens, openings.Opens[call.Node]);
            call.LatestArrival = Never;
            call.BreaksByArrival = 0;

            // A value is only ever passed on to fewer breaks, so they can be replaced from the fewest up.
            for (int taken = 0; taken <= breaks; taken++)
            {
                int departure = latest[taken];
                if (departure == Never)
                    continue;
                latest[taken] = Never;
                int start = openings.Latest(
                    call.Node,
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
            call.LatestForFree = Math.Max(openings.LateAfter[call.Node], label.Departure - call.Stay);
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
