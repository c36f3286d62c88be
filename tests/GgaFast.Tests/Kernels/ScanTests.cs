using GgaFast.Evolution;
using GgaFast.Kernels.Simd;
using GgaFast.Operators.Fast;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Tests.Kernels;

public class ScanTests
{
    [Fact]
    public void Every_width_chooses_the_slot_of_a_plain_loop_on_every_tail_length()
    {
        for (int customers = 1; customers <= 140; customers++)
        {
            Insertions<PlainRules>(Problems.Generated(customers, customers));
            Insertions<RichRules>(Problems.Mixed(customers, customers), richOnly: true);
        }

        Insertions<PlainRules>(Problems.Generated(1100));
    }

    [Fact]
    public void Every_width_chooses_the_swap_of_a_plain_loop() => Problems.ForSeeds(120, seed =>
    {
        Problem problem = seed % 2 == 0 ? Problems.Generated(1 + (seed / 2 % 90), seed) : Problems.Mixed(1 + (seed / 2 % 90), seed);
        if (new SearchTables(problem, Objective.Distance).IsRich)
            Swaps<RichRules>(problem);
        else
            Swaps<PlainRules>(problem);
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_mutation_loop_allocates_nothing(bool swaps)
    {
        Problem problem = Problems.Generated(200);
        long Allocated()
        {
            Workspace workspace = Load(new(problem, Objective.Distance), swaps ? TaskMode.Swap : TaskMode.Anneal, 2000);
            long before = GC.GetAllocatedBytesForCurrentThread();
            CpuDriver.Run(workspace, rich: false, VectorWidths.Widest, Deadline.None);
            long after = GC.GetAllocatedBytesForCurrentThread();
            Assert.True(workspace.Arena.Span[Header.Accepted] > 0);
            return after - before;
        }

        Allocated();
        Assert.Equal(0, Allocated());
    }

    private static Workspace Load(SearchTables tables, TaskMode mode, int steps)
    {
        var task = new MutationTask { Mode = mode, Steps = steps, Random = new(7), Penalties = new(2048, 2048), FirstTemperature = 1e4, LastTemperature = 1e3 };
        var plan = new Draft();
        ClusterStart.Build(tables, new(3), plan);
        task.Input.CopyFrom(plan.View);
        var workspace = new Workspace(tables);
        workspace.Load(task);
        workspace.LoadMatrices();
        return workspace;
    }

    private static void Insertions<TRules>(Problem problem, bool richOnly = false)
        where TRules : struct, IRules
    {
        var tables = new SearchTables(problem, Objective.Distance);
        if (richOnly && !tables.IsRich)
        {
            Insertions<PlainRules>(problem);
            return;
        }

        Compare(Load(tables, TaskMode.Anneal, 40), (ref RuinAndRecreate<Ints, TRules> step, long best) =>
            [CpuDriver.Scan<Scalar, TRules>(ref step, best), CpuDriver.Scan<Lanes128, TRules>(ref step, best), CpuDriver.Scan<Lanes256, TRules>(ref step, best), CpuDriver.Scan<Lanes512, TRules>(ref step, best)]);
    }

    private static void Swaps<TRules>(Problem problem)
        where TRules : struct, IRules => Compare(Load(new(problem, Objective.Distance), TaskMode.Swap, 200), (ref SwapMutation<Ints, TRules> step, long best) =>
            [CpuDriver.Scan<Scalar, TRules>(ref step, best), CpuDriver.Scan<Lanes128, TRules>(ref step, best), CpuDriver.Scan<Lanes256, TRules>(ref step, best), CpuDriver.Scan<Lanes512, TRules>(ref step, best)]);

    private static void Compare<TMutation>(Workspace workspace, Scans<TMutation> scans)
        where TMutation : struct, IMutation<Ints>
    {
        TMutation mutation = default;
        mutation.Open(workspace.Arena.Window, workspace.Matrices.Window);
        mutation.Start();
        for (mutation.Settle(-1, true, 0, 1); !mutation.Done;)
        {
            for (mutation.Begin(); mutation.NextScan(out long bound);)
            {
                long expected = bound;
                for (int slot = 0; slot < mutation.Candidates; slot++)
                    expected = mutation.Admits(slot) ? Math.Min(expected, mutation.Key(slot)) : expected;
                Assert.Equal([expected, expected, expected, expected], scans(ref mutation, bound));
                mutation.Place(expected);
            }

            bool keep = mutation.End();
            mutation.Settle(mutation.Touched, keep, 0, 1);
        }

        GC.KeepAlive(workspace);
    }

    private delegate long[] Scans<TMutation>(ref TMutation mutation, long best);
}
