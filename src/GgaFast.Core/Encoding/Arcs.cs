using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgaFast.Encoded.Units;

namespace GgaFast.Encoded;

/// <summary>
/// Integer distances and times between nodes. Small problems keep whole matrices. Large ones work out each block when a
/// task needs it, so memory grows with the customers and not with their square.
/// </summary>
internal sealed class Arcs
{
    /// <summary>The location of a depot that is not there: it is at no distance from any other.</summary>
    public const int Anywhere = -1;

    /// <summary>Up to here a matrix takes 18 MB, and copying a block out of it beats working the block out.</summary>
    private const int MostStoredNodes = 2100;

    private readonly Travel travel;
    private readonly Scales scales;
    private readonly int[] origins;
    private readonly int[] destinations;
    private readonly int[]? distances;
    private readonly int[]? times;

    /// <summary>Nodes are left from their origin and reached at their destination.</summary>
    public Arcs(Travel travel, Scales scales, int[] origins, int[] destinations)
    {
        this.travel = travel;
        this.scales = scales;
        this.origins = origins;
        this.destinations = destinations;
        IsMetric =
            travel.Distances is null && origins.AsSpan().SequenceEqual(destinations) && !origins.Contains(Anywhere);
        double step = travel.Rule.Steps == 0 ? 0 : 1.0 / travel.Rule.Steps;
        TriangleSlack = (3L * scales.Distance.Up(scales.DistanceIsTime ? step / travel.Speed : step)) + 4;
        if (Count <= MostStoredNodes)
            (distances, times) = Whole();
    }

    public int Count => origins.Length;

    /// <summary>Whether arcs are symmetric, and keep the triangle inequality to within <see cref="TriangleSlack"/>.</summary>
    public bool IsMetric { get; }

    public long TriangleSlack { get; }

    public int Distance(int from, int to) =>
        distances is null ? Compute(from, to, time: false) : distances[(from * Count) + to];

    public int Time(int from, int to) => times is null ? Compute(from, to, time: true) : times[(from * Count) + to];

    /// <summary>The locations that an arc joins; null where it is not driven, as from a start that is not there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int From, int To)? Ends(int from, int to) =>
        from == to || origins[from] == Anywhere || destinations[to] == Anywhere
            ? null
            : (origins[from], destinations[to]);

    /// <summary>For each node, the location from which it is left.</summary>
    public int[] Origins => origins;

    /// <summary>The distance or the time of all arcs of a route.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Sum(int depot, ReadOnlySpan<int> route, bool time)
    {
        long sum = 0;
        int here = depot;
        foreach (int there in route)
        {
            sum += time ? Time(here, there) : Distance(here, there);
            here = there;
        }

        return sum + (time ? Time(here, depot) : Distance(here, depot));
    }

    /// <summary>The matrices over all nodes. They are one array if distance and time are shared.</summary>
    public (int[] Distances, int[] Times) Whole()
    {
        if (distances is not null && times is not null)
            return (distances, times);
        if (IsMetric && travel.IsGeographic)
            return GreatCircles();

        int[] all = [.. Enumerable.Range(0, Count)];
        int[] Matrix(bool time)
        {
            int[] matrix = GC.AllocateUninitializedArray<int>(Count * Count);
            Block(all, all, matrix, Count, time);
            return matrix;
        }

        int[] distance = Matrix(time: false);
        return (distance, scales.SharesMatrix ? distance : Matrix(time: true));
    }

    /// <summary>Writes the arcs from each of <paramref name="rows"/> to each of <paramref name="columns"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Block(ReadOnlySpan<int> rows, ReadOnlySpan<int> columns, Span<int> block, int stride, bool time)
    {
        int[]? stored = time ? times : distances;
        if (stored is null && travel.IsEuclidean && IsMetric)
        {
            EuclideanBlock(rows, columns, block, stride, time);
            return;
        }

        for (int row = 0; row < rows.Length; row++)
        {
            Span<int> target = block.Slice(row * stride, columns.Length);
            if (stored is null)
            {
                ComputeRow(rows[row], columns, target, time);
                continue;
            }

            Pick(ref stored[rows[row] * Count], columns, ref MemoryMarshal.GetReference(target));
        }
    }

    /// <summary>A great circle is dear to work out, so each serves both matrices and both directions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Distances, int[] Times) GreatCircles()
    {
        var distance = new int[Count * Count];
        int[] time = scales.SharesMatrix ? distance : new int[Count * Count];
        for (int from = 0; from < Count; from++)
        {
            for (int to = 0; to < from; to++)
            {
                double length = travel.Distance(origins[from], origins[to]);
                double duration = length / travel.Speed;
                int there = (from * Count) + to;
                int back = (to * Count) + from;
                time[there] = time[back] = scales.Time.Up(duration);
                distance[there] = distance[back] = scales.Distance.Up(scales.DistanceIsTime ? duration : length);
            }
        }

        return (distance, time);
    }

    /// <summary>Copies some entries of a row. Each child's task pays for this, so no bound is checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Pick(ref int row, ReadOnlySpan<int> columns, ref int target)
    {
        foreach (int column in columns)
        {
            target = Unsafe.Add(ref row, (uint)column);
            target = ref Unsafe.Add(ref target, 1);
        }
    }

    /// <summary>The steps of <see cref="Compute"/>, in the same order. Each is exact to the last bit at any vector width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EuclideanBlock(
        ReadOnlySpan<int> rows,
        ReadOnlySpan<int> columns,
        Span<int> block,
        int stride,
        bool time
    )
    {
        int padded = columns.Length + Vector<double>.Count;
        double[] rented = ArrayPool<double>.Shared.Rent(3 * padded);
        Span<double> xs = rented.AsSpan(0, padded);
        Span<double> ys = rented.AsSpan(padded, padded);
        Span<double> arcs = rented.AsSpan(2 * padded, padded);
        for (int column = 0; column < columns.Length; column++)
            (xs[column], ys[column]) = travel.Coordinates[destinations[columns[column]]];

        double speed = time || scales.DistanceIsTime ? travel.Speed : 1;
        for (int row = 0; row < rows.Length; row++)
        {
            Point from = travel.Coordinates[origins[rows[row]]];
            for (int column = 0; column < columns.Length; column += Vector<double>.Count)
            {
                Vector<double> east = new Vector<double>(xs[column..]) - new Vector<double>(from.X);
                Vector<double> north = new Vector<double>(ys[column..]) - new Vector<double>(from.Y);
                Vector<double> length = Rounded(Vector.SquareRoot((east * east) + (north * north)));
                (speed == 1 ? length : length / speed).CopyTo(arcs[column..]);
            }

            RoundUp(arcs[..columns.Length], time ? scales.Time : scales.Distance, block[(row * stride)..]);
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Rounded(Vector<double> lengths)
    {
        ArcRounding rule = travel.Rule;
        return rule.Steps == 0
            ? lengths
            : Vector.Floor((lengths * rule.Steps) + new Vector<double>(rule.Bias)) / rule.Steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RoundUp(ReadOnlySpan<double> values, Unit unit, Span<int> target)
    {
        double noise = unit.Noise;
        for (int index = 0; index < values.Length; index++)
        {
            double steps = Math.Ceiling((values[index] * unit.Factor) - noise);
            target[index] = double.ConvertToIntegerNative<int>(double.MinNative(steps, unit.Most));
        }
    }

    /// <summary>As <see cref="Compute"/>. The user's matrix, if there is one, is read without a call for each entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ComputeRow(int from, ReadOnlySpan<int> columns, Span<int> target, bool time)
    {
        double[]? given = time || scales.DistanceIsTime ? travel.Durations : travel.Distances;
        Unit unit = time ? scales.Time : scales.Distance;
        int locations = travel.Count;
        for (int column = 0; column < columns.Length; column++)
        {
            if (given is not null && Ends(from, columns[column]) is var (origin, destination))
                target[column] = unit.Up(given[(origin * locations) + destination]);
            else
                target[column] = Compute(from, columns[column], time);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Compute(int from, int to, bool time)
    {
        int origin = origins[from];
        int destination = destinations[to];
        if (from == to || origin == Anywhere || destination == Anywhere)
            return 0;
        double arc =
            time || scales.DistanceIsTime ? travel.Duration(origin, destination) : travel.Distance(origin, destination);
        return (time ? scales.Time : scales.Distance).Up(arc);
    }
}
