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
        PlanReport report = Solver.Solve(problem, options with { Processor = new Card { FailsAtCall = failsAtCall } });
        Assert.Equal(Problems.Spell(Solver.Solve(problem, options)), Problems.Spell(report));
        Assert.Equal(
            "warning: a card has failed, so the CPU goes on alone: out of memory",
            Assert.Single(report.Notes)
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

    [Fact]
    public void A_device_with_work_of_its_own_gets_no_tasks_and_is_stopped_with_the_run()
    {
        bool wasStopped = false;
        using (AssistedBackend backend = WithIdleCard(Assert.Fail))
        {
            backend.Idle!.Start((_, token) => wasStopped = token.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)));
            Assert.Null(backend.Idle);
            Assert.Equal(0, backend.TasksToFill(steps: 20));
        }

        Assert.True(wasStopped);
    }

    [Fact]
    public void A_failure_in_a_devices_own_work_costs_one_warning()
    {
        List<string> warnings = [];
        using AssistedBackend backend = WithIdleCard(warnings.Add);
        backend.Idle!.Start((_, _) => throw new InvalidOperationException("it was reset"));
        bool HasWarned()
        {
            backend.Mutate([], Deadline.None);
            return warnings.Count > 0;
        }

        Assert.True(SpinWait.SpinUntil(HasWarned, TimeSpan.FromMinutes(1)));
        backend.Mutate([], Deadline.None);
        Assert.Equal("a card has failed, so the CPU goes on alone: it was reset", Assert.Single(warnings));
        Assert.Null(backend.Idle);
    }

    private static AssistedBackend WithIdleCard(Action<string> warn)
    {
        var use = new DeviceUse(Swaps: false, ByClock: true);
        var backend = new AssistedBackend(Tiny.TwoArms.ForSearch(), new Card(), threads: 1, use, warn);
        Assert.True(SpinWait.SpinUntil(() => backend.Idle is not null, TimeSpan.FromMinutes(1)));
        return backend;
    }

    /// <summary>
    /// The CPU in the guise of a card that runs a hundred tasks, each a tenth as fast. Its first call is the one to prepare.
    /// </summary>
    private sealed class Card : Processor, IBackend
    {
        private CpuBackend? cpu;

        public int FailsAtCall { get; init; } = -1;

        public Action Compile { get; init; } = () => { };

        public int Calls { get; private set; }

        public int TasksRun { get; private set; }

        public override string Description => "a card";

        public int Workers => 1;

        internal override int TasksAtOnce => 100;

        internal override double StepsPerSecond => 50_000;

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
