using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Itineraries;

/// <summary>The windows of a customer or a break, in integers.</summary>
internal sealed class Windows
{
    private readonly int[] opens;
    private readonly int[] closes;

    public Windows(IReadOnlyList<TimeWindow> windows, Scales scales)
    {
        // No vehicle is out before time zero, and the scale would put a window that has closed by then at that time.
        TimeWindow[] open = [.. windows.Where(window => window.End >= scales.Origin)];
        opens = open.Length == 0 ? [-1] : Array.ConvertAll(open, window => scales.Earliest(window.Start));
        closes = open.Length == 0 ? [-1] : Array.ConvertAll(open, window => scales.Latest(window.End));
        for (int window = 0; window < opens.Length; window++)
        {
            if (opens[window] <= closes[window])
                continue;
            opens[window] = closes[window];
            ExtraStay = 1;
        }

        Opens = opens[0];
        Closes = closes[^1];
    }

    public int Opens { get; }

    public int Closes { get; }

    /// <summary>A window may lie between two integer times. Then arrive by the earlier one, and leave as if started at the later.</summary>
    public int ExtraStay { get; }

    /// <summary>The first moment of a window from the given time on; that time itself if all have closed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Earliest(int time)
    {
        for (int window = 0; window < closes.Length; window++)
        {
            if (time <= closes[window])
                return Math.Max(time, opens[window]);
        }

        return time;
    }

    /// <summary>The last moment of a window up to the given time; that time itself if none has opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest(int time)
    {
        for (int window = opens.Length - 1; window >= 0; window--)
        {
            if (time >= opens[window])
                return Math.Min(time, closes[window]);
        }

        return time;
    }
}
