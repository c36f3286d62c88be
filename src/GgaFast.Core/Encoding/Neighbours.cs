using System.Buffers;
using System.Runtime.CompilerServices;
using GgaFast.Parameters;

namespace GgaFast.Encoded;

/// <summary>
/// For each customer, those that could best come just before or after it. Nearness counts the drive, the least waiting and
/// the least lateness, after Vidal et al. (2013). Lists are worked out on first use, a run of customers at a time.
/// </summary>
internal sealed class Neighbours
{
    /// <summary>Longer lists reach more routes, and take longer to copy into each task.</summary>
    public const int Most = 48;

    private const int Run = 64;

    private readonly ScaledProblem problem;
    private readonly Lazy<int[]>[] runs;
    private readonly (float X, float Y)[] centres;
    private readonly double waitWeight;
    private readonly Lazy<double[]> spacings;

    public Neighbours(ScaledProblem problem)
    {
        this.problem = problem;
        waitWeight = problem.Tuning[ProximityParameters.WaitWeight];
        spacings = new(() => [.. Enumerable.Range(0, problem.Customers).Select(Spacing)]);
        Count = Math.Min(Most, problem.Stops - 1);
        runs = new Lazy<int[]>[(problem.Customers + Run - 1) / Run];
        centres = new (float, float)[runs.Length];
        for (int run = 0; run < runs.Length; run++)
        {
            int own = run;
            int middle = Math.Min((run * Run) + (Run / 2), problem.Customers - 1);
            runs[run] = new(() => Find(own));
            centres[run] = (problem.X[middle], problem.Y[middle]);
        }
    }

    public int Count { get; }

    /// <summary>For each customer, the mean distance to its first neighbours at other places.</summary>
    public double[] Spacings => spacings.Value;

    public ReadOnlySpan<int> Of(int customer) => runs[customer / Run].Value.AsSpan(customer % Run * Count, Count);

    private double Spacing(int customer)
    {
        int averaged = problem.Tuning[AnnealingParameters.UnitNeighbours];
        long sum = 0;
        int count = 0;
        foreach (int neighbour in Of(customer))
        {
            int distance = problem.Arcs.Distance(customer, neighbour);
            sum += distance;
            count += distance > 0 ? 1 : 0;
            if (count == averaged)
                break;
        }

        return (double)sum / Math.Max(1, count);
    }

    private int[] Members(int run) => [.. Enumerable.Range(run * Run, Math.Min(Run, problem.Customers - (run * Run)))];

    private int[] Find(int run)
    {
        int[] own = Members(run);
        int[] others =
        [
            .. Enumerable
                .Range(0, (problem.Stops + Run - 1) / Run)
                .OrderBy(other =>
                    other == run
                        ? -1
                        : Square(centres[other].X - centres[run].X) + Square(centres[other].Y - centres[run].Y)
                )
                .Take(problem.Tuning[ProximityParameters.RunsSearched])
                .SelectMany(Members)
                .Where(other => other < problem.Stops),
        ];
        int[] outward = ArrayPool<int>.Shared.Rent(own.Length * others.Length);
        int[] lists = new int[own.Length * Count];
        problem.Arcs.Block(own, others, outward, others.Length, time: true);
        for (int index = 0; index < own.Length; index++)
            Choose(
                own[index],
                others,
                outward.AsSpan(index * others.Length, others.Length),
                lists.AsSpan(index * Count, Count)
            );
        ArrayPool<int>.Shared.Return(outward);
        return lists;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int customer, int[] others, ReadOnlySpan<int> outward, Span<int> list)
    {
        Span<long> nearest = stackalloc long[Most + 1];
        nearest.Fill(long.MaxValue);
        for (int index = 0; index < others.Length; index++)
        {
            int other = others[index];
            int inward = problem.Arcs.IsMetric ? outward[index] : problem.Arcs.Time(other, customer);
            if (other == customer || Ranked.Key(Math.Min(inward, outward[index]), other) > nearest[Most - 1])
                continue;
            long key = Ranked.Key(
                Math.Min(Remoteness(customer, other, outward[index]), Remoteness(other, customer, inward)),
                other
            );
            int place = Most;
            for (; place > 0 && nearest[place - 1] > key; place--)
                nearest[place] = nearest[place - 1];
            nearest[place] = key;
        }

        for (int index = 0; index < list.Length; index++)
            list[index] = Ranked.Index(nearest[index]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Remoteness(int first, int second, long drive)
    {
        long gap = problem.Service[first] + drive;
        long wait = Math.Max(0, problem.Ready[second] - problem.Due[first] - gap);
        long late = Math.Max(0, problem.Ready[first] + gap - problem.Due[second]);
        return drive + (long)(waitWeight * wait) + late;
    }

    private static float Square(float value) => value * value;
}
