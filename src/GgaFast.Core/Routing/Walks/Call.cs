using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Walks;

/// <summary>
/// A node of a route, and the way that leads to it. Times are the search's integers, held in doubles for the sake of traffic. A walk only
/// adds, multiplies and divides them, which gives the same bits on every machine.
/// </summary>
internal struct Call
{
    /// <summary>On free roads.</summary>
    public double Drive;

    // The arc's place in the model's matrices, or -1, and its class of road.
    public int Entry;
    public int RoadClass;

    /// <summary>From the start of the work to the departure.</summary>
    public double Stay;

    // When the first window opens and the last closes; and all of them, if there are several.
    public double Opens;
    public double Closes;
    public ScaledWindows? Windows;

    public double LateAfter;
    public double LatenessRate;

    /// <summary>A bit for each break that the load on the way rules out.</summary>
    public int BarredBreaks;

    // The earliest departure, and the breaks by then: those with windows, and the earned ones.
    public double Departure;
    public int BreaksByDeparture;
    public int EarnedByDeparture;

    // The latest arrival, and the breaks that must have been taken for that.
    public double LatestArrival;
    public int BreaksByArrival;

    /// <summary>The first window that has not closed by then, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly (double Opens, double Closes) WindowAt(double time) =>
        Windows is null ? (Opens, Closes) : Windows.Next(time);

    /// <summary>The latest start up to a time. It is before <see cref="Opens"/> if that time is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double LatestStart(double time) =>
        Windows is null ? double.MinNative(time, Closes) : Windows.Latest(time);
}

/// <summary>
/// One way to time a route up to some moment. A vehicle that is too late owes the difference as warp, and goes on in time.
/// </summary>
internal struct Label
{
    public double Time;
    public double Warp;
    public double LatenessCost;
    public double Driving;

    // The waiting so far, and how much later the route could have left without missing a window that it meets or being later for one.
    public double Waited;
    public double Slack;

    // When the driver last went on after a break that is long enough, and the driving up to then.
    public double RestedAt;
    public double DrivingByRest;

    // The breaks with windows that are taken or excused, and the earned ones.
    public int BreaksDone;
    public int Earned;

    /// <summary>The index of the label at the call before.</summary>
    public int Before;
}
