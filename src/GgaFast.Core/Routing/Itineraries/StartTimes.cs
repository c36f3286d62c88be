using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;

namespace GgaFast.Routing.Itineraries;

/// <summary>When the work at each node may start, what it costs to be late, and when the goods for it are at the depot.</summary>
internal sealed class StartTimes
{
    private readonly Windows?[] several;
    private readonly long[] latenessRates;
    private readonly int[] extraStays;

    public StartTimes(ScaledProblem problem)
    {
        Scales scales = problem.Scales;
        Windows?[] all = problem.ForEachNode<Windows?>(customer => new(customer.AllWindows, scales), _ => null);
        several =
        [
            .. all.Select(
                (windows, node) =>
                    node < problem.Stops && problem.CustomerAt(node).LaterWindows.Count > 0 ? windows : null
            ),
        ];
        extraStays = Array.ConvertAll(all, windows => windows?.ExtraStay ?? 0);
        Opens = problem.Ready;
        Closes = problem.Due;
        LateAfter = problem.ForEachNode(
            customer => customer.HasSoftWindow ? Offset(customer.LateAfter, scales) : int.MaxValue,
            _ => int.MaxValue
        );
        latenessRates = problem.ForEachNode(customer => scales.RateOfTime(customer.CostPerLateness), _ => 0);
        Release = problem.ForEachNode(customer => scales.Earliest(customer.ReleaseTime), _ => 0);
        HasSeveral = several.Any(windows => windows is not null);
        HasSoft = LateAfter.AsSpan().ContainsAnyExcept(int.MaxValue);
        HasRelease = Release.AsSpan().ContainsAnyExcept(0);
    }

    public int[] Opens { get; }

    public int[] Closes { get; }

    public int[] LateAfter { get; }

    public int[] Release { get; }

    public bool HasSeveral { get; }

    public bool HasSoft { get; }

    public bool HasRelease { get; }

    public int ExtraStay(int node) => extraStays[node];

    /// <summary>Copies the windows of its node into a call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ref Call call)
    {
        call.Opens = Opens[call.Node];
        call.Closes = Closes[call.Node];
        call.HasSeveralWindows = several[call.Node] is not null;
    }

    /// <summary>The earliest start after an arrival. It is past <see cref="Closes"/> if the arrival is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Earliest(int node, int arrival) =>
        several[node] is { } windows ? windows.Earliest(arrival) : Math.Max(arrival, Opens[node]);

    /// <summary>The latest start up to a time. It is before <see cref="Opens"/> if that time is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Latest(int node, int time) =>
        several[node] is { } windows ? windows.Latest(time) : Math.Min(time, Closes[node]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LatenessCost(int node, int start) =>
        HasSoft && start > LateAfter[node] ? ((start - LateAfter[node]) * latenessRates[node]) >> Scales.RateShift : 0;

    /// <summary>A stop may be late before any vehicle is out.</summary>
    private static int Offset(double time, Scales scales) =>
        time >= scales.Origin
            ? scales.Latest(time)
            : -Math.Min(scales.Time.Up(scales.Origin - time), Scales.LatestTime);
}
