using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Walks;

/// <summary>
/// The latest times: the mirror image of a <see cref="Walk"/>, with a value for each number of breaks taken. It leaves out the breaks
/// that depend on the departure, so its times only bound the prices and suggest departures.
/// </summary>
internal static class WalkBack
{
    private const double Never = -Scales.Unreachable;

    /// <summary>Leaves in each call the latest arrival that the rest of the route allows, and returns the latest departure.</summary>
    public static double NoteLatestArrivals(Span<Call> calls, Driver driver, bool isLate) =>
        From(calls, driver, calls[^1].Closes, new(Notes: true, Forgives: isLate));

    /// <summary>The latest departure with which the route ends by then, and no stop is later than it pays for at the earliest.</summary>
    public static double LatestDeparture(Span<Call> calls, Driver driver, double end) =>
        From(calls, driver, end, new(Notes: false, Forgives: false));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double From(Span<Call> calls, Driver driver, double end, Purpose purpose)
    {
        Span<double> latest = stackalloc double[driver.Breaks.Length + 1];
        latest.Fill(Never);
        latest[^1] = end;
        for (int position = calls.Length - 1; position >= 0; position--)
        {
            ref Call call = ref calls[position];
            double latestForFree = purpose.Notes
                ? double.PositiveInfinity
                : double.MaxNative(call.LateAfter, call.Departure - call.Stay);
            (double Time, int Taken) arrival = (Never, 0);

            // A value is only ever passed on to fewer breaks, so they can be replaced from the fewest up.
            for (int taken = 0; taken < latest.Length; taken++)
            {
                double departure = latest[taken];
                latest[taken] = Never;
                double start = call.LatestStart(double.MinNative(departure - call.Stay, latestForFree));
                if (departure == Never || (start < call.Opens - 1 && !purpose.Forgives))
                    continue;

                start = double.MaxNative(start, call.Opens);
                arrival = start > arrival.Time ? (start, taken) : arrival;
                DriveBack(call, driver, start, taken, latest, purpose.Forgives);
            }

            if (purpose.Notes)
                (call.LatestArrival, call.BreaksByArrival) = arrival;
        }

        return latest[0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DriveBack(
        in Call call,
        Driver driver,
        double time,
        int taken,
        Span<double> latest,
        bool forgives
    )
    {
        Roads roads = driver.Roads;
        double left = roads.LengthTo(call, time);
        for (; taken > 0; taken--)
        {
            ScaledBreak rest = driver.Breaks[taken - 1];
            if (rest.IfWorking)
                continue;

            double opens = rest.Windows.Opens[0];
            double departure = roads.Departure(call, time, left);
            if (departure >= opens + rest.Length)
                latest[taken] = double.MaxNative(latest[taken], departure);

            double start = rest.Windows.Latest(time - rest.Length);
            if (!forgives && (start < opens || (call.BarredBreaks >> (taken - 1) & 1) != 0))
                return;
            left = double.MaxNative(left - roads.Covered(call, start + rest.Length, time), 0);
            time = double.MaxNative(start, opens);
        }

        latest[0] = double.MaxNative(latest[0], double.MaxNative(roads.Departure(call, time, left), Never + 1));
    }

    /// <param name="Notes">The calls get their latest arrivals, which soft windows do not limit.</param>
    /// <param name="Forgives">A start that would have to be before its window is moved there, as a route that is late needs.</param>
    private readonly record struct Purpose(bool Notes, bool Forgives);
}
