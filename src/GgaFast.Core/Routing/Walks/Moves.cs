using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Walks;

/// <summary>What a driver does between two calls: drive, rest and wait.</summary>
internal static class Moves
{
    /// <summary>What a break with too much on board counts as.</summary>
    private const int LadenBreakWarp = Scales.LatestTime / 64;

    /// <summary>A way on which more breaks fall due counts as late by the rest of it.</summary>
    private const int MostBreaksOnAWay = 1000;

    /// <summary>Waits for a window, or warps back to it. Returns the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Start(ref Label label, double opens, double closes, double lateAfter)
    {
        double ready = double.MaxNative(label.Time, opens);
        double start = double.MinNative(ready, closes);
        double latestForFree = double.MinNative(closes, double.MaxNative(lateAfter, start));
        label.Waited += ready - label.Time;
        label.Warp += ready - start;
        label.Slack = double.MinNative(label.Slack, label.Waited + latestForFree - start);
        return start;
    }

    /// <summary>
    /// Drives until the way ends or the time has come, with each break that falls due before. Returns the length that is left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Drive(ref Label label, in Call call, Driver driver, double left, double until)
    {
        for (int taken = 0; ; taken++)
        {
            double arrival = driver.Roads.Arrival(call, label.Time, left);
            double stop = double.MinNative(arrival, double.MaxNative(until, label.Time));
            double byDriving = label.Time + driver.MostDriving - (label.Driving - label.DrivingByRest);
            double due = double.MaxNative(label.Time, double.MinNative(byDriving, label.RestedAt + driver.MostWork));
            double end = double.MinNative(stop, due);

            left = end == arrival ? 0 : double.MaxNative(left - driver.Roads.Covered(call, label.Time, end), 0);
            label.Driving += end - label.Time;
            label.Time = end;
            if (stop <= due)
                return left;
            if (taken == MostBreaksOnAWay || end > Scales.LatestTime)
            {
                label.Warp += left + 1;
                return 0;
            }

            RestBefore(ref label, driver, opens: 0);
        }
    }

    /// <summary>An earned break, which lasts on if a window has yet to open.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void RestBefore(ref Label label, Driver driver, double opens)
    {
        double over = label.Time + driver.EarnedLength;
        label.Time = double.MaxNative(over, opens);
        label.Waited += label.Time - over;
        label.RestedAt = label.Time;
        label.DrivingByRest = label.Driving;
        label.Earned++;
    }

    /// <summary>
    /// The vehicle drives on until its next break may start, and waits only if its way ends first. Returns the length left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double TakeBreak(ref Label label, in Call call, Driver driver, double left)
    {
        ScaledBreak rest = driver.Breaks[label.BreaksDone];
        bool isLongEnough = driver.IsLongEnough[label.BreaksDone];
        (double opens, double closes) = rest.Windows.Next(label.Time);
        double slack = double.MinNative(label.Slack, label.Waited + double.MaxNative(closes - label.Time, 0));
        left = Drive(ref label, call, driver, left, until: opens);

        double workUntil =
            double.MaxNative(label.Time, rest.Windows.Next(label.Time).Opens) + (isLongEnough ? 0 : rest.Length);
        if (workUntil > label.RestedAt + driver.MostWork)
            RestBefore(ref label, driver, rest.Windows.Next(label.Time + driver.EarnedLength).Opens);

        // Driving up to the window is no waiting, but a later departure would only shorten it. So the slack is that from before.
        (opens, closes) = rest.Windows.Next(label.Time);
        label.Time = Start(ref label, opens, closes, lateAfter: closes) + rest.Length;
        label.Slack = slack;
        label.Warp += (call.BarredBreaks >> label.BreaksDone & 1) * LadenBreakWarp;
        if (isLongEnough)
            (label.RestedAt, label.DrivingByRest) = (label.Time, label.Driving);
        else
            label.Warp += double.MaxNative(rest.Length - driver.MostWork, 0);
        return left;
    }
}
