using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Mutation.Cpu;

public class AssistedBackendTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(4)]
    public void A_device_that_fails_costs_a_warning_and_nothing_else(int failsAtCall)
    {
        Problem problem = Problems.Generated(60);
        var options = new SolveOptions { Generations = 6 };
        SearchResult result = Solver.Run(
            problem,
            options with
            {
                Processor = new Card { FailsAtCall = failsAtCall },
            },
            new()
        );
        Assert.Equal(Problems.Spell(Solver.Solve(problem, options)), Problems.Spell(result.Report));
        Assert.Equal(
            "warning: a card has failed, so the CPU goes on alone: out of memory",
            Assert.Single(result.Statistics.Notes)
        );
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(110, 100)]
    public void Under_a_clock_the_device_gets_only_what_the_CPU_would_not_finish_sooner(int tasks, int lent)
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch();
        var card = new Card();
        using var backend = new AssistedBackend(
            problem,
            card,
            threads: 1,
            new(Swaps: false, ByClock: true),
            Assert.Fail
        );
        Assert.True(SpinWait.SpinUntil(() => backend.TasksToFill(steps: 20) > 0, TimeSpan.FromMinutes(1)));
        Assert.Equal(110, backend.TasksToFill(steps: 20));

        MutationTask[] all =
        [
            .. Enumerable.Range(0, tasks).Select(_ => Tasks.On(problem.Build("abc def"), TaskMode.Improve, steps: 20)),
        ];
        backend.Mutate(all, Deadline.None);
        Assert.Equal(lent, card.TasksRun);
        Assert.All(all, task => Assert.True(task.Succeeded));
    }

    [Fact]
    public void Under_a_clock_the_CPU_does_not_wait_for_the_compiler()
    {
        using var compiled = new ManualResetEventSlim();
        var card = new Card { Compile = () => compiled.Wait(TimeSpan.FromMinutes(1)) };
        PlanReport report = Solver.Solve(
            Problems.Generated(60),
            new() { TimeLimit = TimeSpan.FromSeconds(0.2), Processor = card }
        );
        Assert.Equal((true, 0), (report.Feasible, card.Calls));
        compiled.Set();
    }

    /// <summary>The CPU in the guise of a card with a hundred lanes, each a tenth as fast. Its first call is the one to prepare.</summary>
    private sealed class Card : Processor, IBackend
    {
        private CpuBackend? cpu;

        public int FailsAtCall { get; init; } = -1;

        public Action Compile { get; init; } = () => { };

        public int Calls { get; private set; }

        public int TasksRun { get; private set; }

        public override string Description => "a card";

        public int Workers => 1;

        internal override int Lanes => 100;

        internal override double StepsPerSecond => 35_000;

        public void ForEach(int count, Action<int, int> action) => cpu!.ForEach(count, action);

        public void Prepare(bool swaps)
        {
            Compile();
            Count();
        }

        public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline)
        {
            Count();
            TasksRun += tasks.Count;
            cpu!.Mutate(tasks, deadline);
        }

        public void Dispose() => cpu!.Dispose();

        internal override IBackend OpenBackend(SearchProblem problem, int threads)
        {
            cpu = problem.Backend();
            return this;
        }

        private void Count()
        {
            if (Calls++ == FailsAtCall)
                throw new InvalidOperationException("out of memory");
        }
    }
}
