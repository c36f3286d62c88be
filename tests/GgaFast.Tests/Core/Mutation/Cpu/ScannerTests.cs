using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators.Paper;
using GgaFast.Routing;
using GgaFast.Routing.State;

namespace GgaFast.Tests.Core.Mutation.Cpu;

public class ScannerTests
{
    private interface IWidthComparison
    {
        void Insertions(SearchProblem problem);

        void Swaps(SearchProblem problem);
    }

    [Fact]
    public void Every_width_chooses_the_slot_of_a_plain_loop_on_every_tail_length()
    {
        foreach (int customers in Enumerable.Range(1, 140).Append(1100))
        {
            foreach (
                Problem model in new[]
                {
                    Problems.Generated(customers, customers),
                    Problems.Mixed(Math.Min(customers, 141), customers),
                }
            )
            {
                SearchProblem problem = model.ForSearch();
                ComparisonFor(problem).Insertions(problem);
            }
        }
    }

    [Fact]
    public void Every_width_chooses_the_swap_of_a_plain_loop() => Problems.ForSeeds(120, seed =>
        {
            int customers = 1 + (seed / 2 % 90);
            SearchProblem problem = (
                seed % 2 == 0 ? Problems.Generated(customers, seed) : Problems.Mixed(customers, seed)
            ).ForSearch();
            ComparisonFor(problem).Swaps(problem);
        });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_mutation_loop_allocates_nothing(bool swaps)
    {
        SearchProblem problem = Problems.Generated(200).ForSearch();
        var driver = CpuDriver.For(problem, VectorWidths.Widest);
        long Allocated()
        {
            Workspace workspace = Load(problem, swaps ? TaskMode.Swap : TaskMode.Anneal, 2000);
            long before = GC.GetAllocatedBytesForCurrentThread();
            driver.Run(workspace, Deadline.None);
            long after = GC.GetAllocatedBytesForCurrentThread();
            Assert.True(workspace.Arena.Read(Entry.Accepted) > 0);
            return after - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    private static IWidthComparison ComparisonFor(SearchProblem problem) =>
        (IWidthComparison)
            Activator.CreateInstance(typeof(WidthComparison<>).MakeGenericType(problem.TaskRules<Ints>()))!;

    private static Workspace Load(SearchProblem problem, TaskMode mode, int steps)
    {
        MutationTask task = Tasks.On(ClusterStart.Build(problem, new(3)), mode, steps, seed: 7);
        task.Penalties = new(2048, 2048);
        task.FirstTemperature = 1e4;
        task.LastTemperature = 1e3;
        return Tasks.Load(problem, task);
    }

    private sealed class WidthComparison<TRules> : IWidthComparison
        where TRules : struct, ITaskRules<Ints>
    {
        private delegate long Scan<TMutation>(ref TMutation mutation, long best);

        public void Insertions(SearchProblem problem) =>
            Compare<RuinAndRecreate<Ints, TRules>>(
                Load(problem, TaskMode.Anneal, 40),
                InsertionScanner<Scalar, TRules>.Scan,
                InsertionScanner<Lanes128, TRules>.Scan,
                InsertionScanner<Lanes256, TRules>.Scan,
                InsertionScanner<Lanes512, TRules>.Scan
            );

        public void Swaps(SearchProblem problem) =>
            Compare<SwapMutation<Ints, TRules>>(
                Load(problem, TaskMode.Swap, 200),
                SwapScanner<Scalar, TRules>.Scan,
                SwapScanner<Lanes128, TRules>.Scan,
                SwapScanner<Lanes256, TRules>.Scan,
                SwapScanner<Lanes512, TRules>.Scan
            );

        private static void Compare<TMutation>(Workspace workspace, params Scan<TMutation>[] scans)
            where TMutation : struct, IMutation<Ints>
        {
            TMutation mutation = default;
            mutation.Open(workspace.Arena, workspace.Matrices.Window);
            mutation.Start();
            mutation.KeepOrUndo(touched: -1, keep: true);
            while (!mutation.Done)
            {
                mutation.Begin();
                while (mutation.NextScan(out long bound))
                {
                    long expected = bound;
                    for (int slot = 0; slot < mutation.Candidates; slot++)
                        expected = mutation.Admits(slot) ? Math.Min(expected, mutation.Key(slot)) : expected;
                    foreach (Scan<TMutation> scan in scans)
                        Assert.Equal(expected, scan(ref mutation, bound));
                    mutation.Place(expected);
                }

                bool keep = mutation.End();
                mutation.KeepOrUndo(mutation.Touched, keep);
            }

            GC.KeepAlive(workspace);
        }
    }
}
