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
        void Swaps(SearchProblem problem);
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
        var driver = CpuDriver.For(problem, VectorWidths.Widest, swaps);
        ITaskLoader loader = driver.NewLoader();
        long Allocated()
        {
            MutationTask task = TaskOn(problem, swaps ? TaskMode.Swap : TaskMode.Anneal, 2000);
            loader.Load(task);
            loader.TryLoadMatrices(Deadline.None);
            long before = GC.GetAllocatedBytesForCurrentThread();
            driver.Run(loader, Deadline.None);
            long after = GC.GetAllocatedBytesForCurrentThread();
            loader.ReadResult(loader.Buffer.Window, task);
            Assert.True(task.Accepted > 0);
            return after - before;
        }

        // The loop would allocate in every run. The runtime does so on this thread in a few, as it compiles methods again.
        Assert.Contains(0, Enumerable.Range(0, 20).Select(_ => Allocated()));
    }

    private static IWidthComparison ComparisonFor(SearchProblem problem) =>
        (IWidthComparison)
            Activator.CreateInstance(typeof(WidthComparison<>).MakeGenericType(problem.LinkedRuleType<Ints>()))!;

    private static MutationTask TaskOn(SearchProblem problem, TaskMode mode, int steps)
    {
        MutationTask task = Tasks.On(ClusterStart.Build(problem, new(3)), mode, steps, seed: 7);
        task.Penalties = new(2048, 2048);
        task.FirstTemperature = 1e4;
        task.LastTemperature = 1e3;
        return task;
    }

    private sealed class WidthComparison<TRules> : IWidthComparison
        where TRules : struct, ILinkedRules<Ints>
    {
        private delegate long Scan(ref SwapMutation<Ints, TRules> mutation, long best);

        public void Swaps(SearchProblem problem) =>
            Compare(
                Tasks.Load(problem, TaskOn(problem, TaskMode.Swap, 200)),
                SwapDriver<Scalar, TRules>.Scan,
                SwapDriver<ScanLanes128, TRules>.Scan,
                SwapDriver<ScanLanes256, TRules>.Scan,
                SwapDriver<ScanLanes512, TRules>.Scan
            );

        private static void Compare(Workspace workspace, params Scan[] scans)
        {
            SwapMutation<Ints, TRules> mutation = default;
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
                    foreach (Scan scan in scans)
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
