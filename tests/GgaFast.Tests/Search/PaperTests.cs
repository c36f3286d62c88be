using CsCheck;
using GgaFast.Evolution;
using GgaFast.Kernels.Simd;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Tests.Search;

public class PaperTests
{
    [Fact]
    public void Segments_cover_the_population_once_and_differ_by_at_most_one() => Problems.ForSeeds(300, seed =>
    {
        (int size, int islands) = (seed % 130, 1 + (seed / 130 % 500));
        Segment[] segments = [.. Enumerable.Range(0, islands).Select(island => Segment.Of(island, islands, size))];
        Assert.Equal(Enumerable.Range(0, size), segments.SelectMany(segment => Enumerable.Range(segment.Lower, segment.Count)));
        Assert.Equal(Enumerable.Range(0, islands).Select(island => (size / islands) + (island < size % islands ? 1 : 0)), segments.Select(segment => segment.Count));
    });

    [Fact]
    public void Every_start_child_and_mutant_is_a_feasible_permutation() => Problems.ForSeeds(40, seed =>
    {
        var tables = new SearchTables(seed % 2 == 0 ? Problems.Generated(40, seed) : Problems.Mixed(25, seed), Objective.Distance);
        var island = new Island(tables, 0, 7);
        using var backend = new CpuBackend(tables, 1, VectorWidths.Widest);
        var operators = new PaperOperators(island, new(), backend);
        void Check() => Assert.All(Enumerable.Range(0, island.Size), individual =>
        {
            PlanView plan = island.Population[individual];
            Assert.Equal(Enumerable.Range(0, tables.Customers), ((int[])[.. plan.Visits, .. plan.Unserved]).Order());
            Assert.DoesNotContain(Verifier.Verify(tables.Problem, tables.ToPlan(plan)).Violations, violation => violation.Kind != ViolationKind.Missing);
        });

        operators.Start(new((ulong)seed), Deadline.None);
        for (int number = 0; number < 3; number++)
        {
            var generation = new Generation(number, new RandomStream((ulong)seed).Fork(number), 0, 0, 1, 0);
            Check();
            operators.Select(generation);
            IReadOnlyList<MutationTask> tasks = operators.Cross(generation);
            Check();
            backend.Mutate(tasks, Deadline.None);
            Assert.All(tasks, task => Assert.True(tables.Score(task.Output.View) <= tables.Score(task.Input.View)));
            operators.Replace(generation);
        }

        Check();
    });

    [Fact]
    public void An_exchange_loses_and_repeats_no_individual() =>
        Gen.Select(Gen.Int[1, 7], Gen.Int[1, 7], Gen.Int[1, 9], Gen.Bool, Gen.Int[0, 20]).Sample(Exchanged, seed: "0000000000001", iter: 200, threads: 1);

    private static void Exchanged(int count, int clusters, int size, bool gather, int round)
    {
        // Each individual is marked by the one customer that it serves.
        var tables = new SearchTables(Problems.Generated(count * size), Objective.Distance);
        Island[] islands = [.. Enumerable.Range(0, count).Select(number => new Island(tables, number, size) { Outgoing = gather ? Segment.Of(number, count, size) : new(0, size * 4 / 5) })];
        foreach (int mark in Enumerable.Range(0, count * size))
            islands[mark / size].Store(mark % size, new([mark], [1], [0], [.. Enumerable.Range(0, count * size).Where(other => other != mark)]));
        new Exchange(new InProcessTransport(count, Math.Min(clusters, count)), new(tables), gather ? ExchangeKind.AllGather : ExchangeKind.Scatter, synchronous: true).Run(islands, round, true, Signals.None);

        int[][] marks = Array.ConvertAll(islands, island => Enumerable.Range(0, size).Select(place => island.Population[place].Visits[0]).ToArray());
        if (gather)
            Assert.All(marks, own => Assert.Equal(islands.SelectMany(island => Enumerable.Range((island.Number * size) + island.Outgoing.Lower, island.Outgoing.Count)), own));
        else
            Assert.Equal(Enumerable.Range(0, count * size), marks.SelectMany(own => own).Order());
        if (!gather && size * 4 / 5 >= count)
            Assert.All(marks, own => Assert.Equal(count, own.DistinctBy(mark => mark / size).Count()));
    }
}
