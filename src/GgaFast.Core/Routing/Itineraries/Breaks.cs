using System.Runtime.CompilerServices;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Itineraries;

/// <summary>A break in integers.</summary>
internal sealed record Rest(Windows Windows, int Duration, int[] MostLoad);

/// <summary>The breaks of one kind of vehicle. A break has no place, so the vehicle drives on until it may start.</summary>
internal sealed class Breaks
{
    private readonly int[] totals;

    public Breaks(VehicleType type, Scales scales)
    {
        Rest Scaled(DriverBreak rest)
        {
            var windows = new Windows(rest.AllWindows, scales);
            int[] mostLoad = [.. rest.MaxLoad.Zip(scales.Loads, (load, unit) => unit.Limit(load))];
            return new(
                windows,
                Math.Min(scales.Time.Up(rest.Duration), Scales.LatestTime) + windows.ExtraStay,
                mostLoad
            );
        }

        All = [.. type.Breaks.Select(Scaled)];
        LimitLoad = All.Any(rest => rest.MostLoad.Length > 0);
        totals =
        [
            .. Enumerable
                .Range(0, All.Length + 1)
                .Select(taken => (int)Math.Min(All.Take(taken).Sum(rest => (long)rest.Duration), Scales.LatestTime)),
        ];
    }

    public Rest[] All { get; }

    public bool LimitLoad { get; }

    /// <summary>How long the breaks from one number up to another last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(int first, int end) => Math.Max(0, totals[end] - totals[first]);

    /// <summary>Writes which breaks the load of each leg rules out.</summary>
    public void Bar(Itinerary route, int dimensions)
    {
        for (int leg = 0; leg <= route.Count; leg++)
        {
            int barred = 0;
            for (int rest = 0; rest < All.Length; rest++)
            {
                int[] mostLoad = All[rest].MostLoad;
                for (int dimension = 0; dimension < mostLoad.Length; dimension++)
                    barred |= route.Loads[(leg * dimensions) + dimension] > mostLoad[dimension] ? 1 << rest : 0;
            }

            route.Calls[leg].BarredBreaks = barred;
        }
    }
}
