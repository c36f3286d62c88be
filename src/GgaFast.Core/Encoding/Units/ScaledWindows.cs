using System.Runtime.CompilerServices;

namespace GgaFast.Encoded.Units;

/// <summary>The windows of a customer or a break, in integers.</summary>
internal sealed class ScaledWindows
{
    public ScaledWindows(IReadOnlyList<TimeWindow> windows, Scales scales)
    {
        // No vehicle is out before time zero, and the scale would put a window that has closed by then at that time.
        TimeWindow[] open = [.. windows.Where(window => window.End >= scales.Origin)];
        Opens = open.Length == 0 ? [-1] : Array.ConvertAll(open, window => scales.Earliest(window.Start));
        Closes = open.Length == 0 ? [-1] : Array.ConvertAll(open, window => scales.Latest(window.End));
        for (int window = 0; window < Opens.Length; window++)
        {
            if (Opens[window] <= Closes[window])
                continue;
            Opens[window] = Closes[window];
            ExtraStay = 1;
        }
    }

    public int[] Opens { get; }

    public int[] Closes { get; }

    /// <summary>A window may lie between two integer times. Then arrive by the earlier one, and leave as if started at the later.</summary>
    public int ExtraStay { get; }

    /// <summary>The first window that has not closed by then, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Opens, double Closes) Next(double time)
    {
        int window = 0;
        while (window < Closes.Length - 1 && time > Closes[window])
            window++;
        return (Opens[window], Closes[window]);
    }

    /// <summary>The last moment of a window up to the given time; that time itself if none has opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Latest(double time)
    {
        int window = Opens.Length - 1;
        while (window > 0 && time < Opens[window])
            window--;
        return double.MinNative(time, Closes[window]);
    }
}
