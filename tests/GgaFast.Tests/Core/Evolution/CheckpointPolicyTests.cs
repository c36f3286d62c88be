using GgaFast.Cli.Output;
using GgaFast.Evolution.Checkpoints;
using GgaFast.Formats.Benchmarks;
using GgaFast.Operators;
using GgaFast.Routing;
using GgaFast.Segments;

namespace GgaFast.Tests.Core.Evolution;

public class CheckpointPolicyTests
{
    [Theory]
    [InlineData(Algorithm.Fast, Objective.Distance, 1, false)]
    [InlineData(Algorithm.Fast, Objective.Fleet, 2, false)]
    [InlineData(Algorithm.Fast, Objective.Distance, 2, true)]
    [InlineData(Algorithm.Paper, Objective.Distance, 3, false)]
    [InlineData(Algorithm.Paper, Objective.Distance, 3, true)]
    public void A_run_resumed_after_any_generation_ends_with_the_plan_of_an_unbroken_one(
        Algorithm algorithm,
        Objective objective,
        int islands,
        bool scatter
    )
    {
        Problem problem = Problems.Generated(130, routes: RouteLength.Long);
        var options = new SolveOptions
        {
            Generations = 10,
            Algorithm = algorithm,
            Objective = objective,
            Islands = islands,
            Parameters = Settings.Of(Settings.Population(3)),
            Exchange = scatter ? ExchangeKind.Scatter : ExchangeKind.AllGather,
        };
        string unbroken = Problems.Spell(Solver.Solve(problem, options));
        foreach (int generations in new[] { 1, 3, 5, 8 })
        {
            SolveOptions saving = StoppedAfter(generations, problem, options);
            Assert.Equal(unbroken, Problems.Spell(Solver.Solve(problem, saving)));
        }
    }

    [Fact]
    public void A_checkpoint_resumes_on_other_islands_and_a_wrong_one_is_left_as_it_is()
    {
        using var scratch = new Scratch();
        string[] solve = ["solve", Files.Sample("mixed-1000.txt"), "--checkpoint", scratch["run"]];
        string cost = Tool.Run([.. solve, "--generations", "3"]).Success.Split('\n')[^2];
        Outcome resumed = Tool.Run([.. solve, "--generations", "3", "--islands", "3"]);
        Assert.Contains(cost, resumed.Success, StringComparison.Ordinal);
        Assert.Matches("(?s)from a run with another.*has done 3 generations already", resumed.Error);
        byte[] good = File.ReadAllBytes(scratch["run"]);
        Assert.Contains(
            "run: the checkpoint is refused and left as it is: it belongs to another problem",
            Tool.Run([.. solve, "--rounding", "round"]).Refusal,
            StringComparison.Ordinal
        );
        Assert.Equal(good, File.ReadAllBytes(scratch["run"]));
        File.WriteAllBytes(scratch["run"], good[..^9]);
        Assert.Contains("damaged", Tool.Run(solve).Refusal, StringComparison.Ordinal);
        Assert.Equal(good[..^9], File.ReadAllBytes(scratch["run"]));
    }

    [Fact]
    public void A_stored_plan_that_the_integers_cannot_hold_still_comes_back()
    {
        // Three thirds fill the van in truth, and overfill it once each is rounded up.
        Problem problem = Tiny.Line(4)
            .With("abcd", each => each with { Demand = [1 / 3.0] })
            .With(Tiny.Van with { Count = 1, Capacity = [1] });
        SearchProblem scaled = problem.ForSearch();
        Assert.False(scaled.IsFeasible(0, scaled.NodesOf("abc")));
        var codec = new SegmentCodec(scaled);
        var saved = new SavedState();
        new RunState(0, 0, Seed: 1, Shape: 0, 0, 0).Save(saved);
        Parcel state = new(0, Parcel.State, StateCodec.Pack(saved));
        byte[] checkpoint = codec.Encode(
            new(Signals.Checkpoint, [state, new(0, Parcel.Best, codec.Pack(scaled.Build("abc / d").View))])
        );
        Assert.Equal(
            "0: 0 1 2",
            Problems.Spell(
                Solver.Solve(problem, new() { Generations = 2, Checkpoint = new MemoryCheckpoint(checkpoint) })
            )
        );
    }

    /// <summary>The run goes on from stored plans with reloads and pairs, so any that came back changed would show.</summary>
    [Fact]
    public void A_run_under_any_mix_of_rules_resumes_to_the_plan_of_an_unbroken_one()
    {
        int reloads = 0;
        int pairs = 0;
        int gainedAfterResuming = 0;
        Problems.ForSeeds(28, seed =>
        {
            Problem day = Days.Mixed(40, seed);
            var options = new SolveOptions { Generations = 10, Threads = 1 }.With(
                "population.size=3 generation.steps-per-task=200"
            );
            SolveOptions saving = StoppedAfter(5, day, options);
            PlanReport stored = Solver.Solve(
                day,
                saving with
                {
                    Generations = 0,
                    Checkpoint = new MemoryCheckpoint(saving.Checkpoint!.Load()),
                }
            );

            PlanReport resumed = Solver.Solve(day, saving);
            Assert.Empty(resumed.Notes);
            Assert.Equal(Problems.Spell(Solver.Solve(day, options)), Problems.Spell(resumed));
            reloads += stored.Plan.Routes.Sum(route => route.Reloads.Count);
            pairs += stored.Plan.Routes.Sum(route =>
                route.Customers.Count(stop => day.Customers[stop].PickedUpAt is not null)
            );
            gainedAfterResuming += Problems.Spell(stored) == Problems.Spell(resumed) ? 0 : 1;
        });
        Assert.All([reloads, pairs, gainedAfterResuming], count => Assert.InRange(count, 3, int.MaxValue));
    }

    [Fact]
    public void A_checkpoint_is_refused_once_any_rule_differs()
    {
        Problem plain = Tiny.Line(4);
        Func<Customer, Customer>[] ofStops =
        [
            stop => stop with { Pickup = [1] },
            stop => stop with { PickedUpAt = "a" },
            stop => stop with { Window = new(0, 50), LaterWindows = [new(60, 70)] },
            stop => stop with { LateAfter = 5, CostPerLateness = 1 },
            stop => stop with { ReleaseTime = 5 },
            stop => stop with { SetupTime = 5 },
            stop => stop with { Skills = ["cold"] },
            stop => stop with { Prize = 5 },
            stop => stop with { Priority = 5 },
        ];
        VehicleType[] vans =
        [
            Tiny.Van with
            {
                Breaks = [new("lunch", 5)],
            },
            Tiny.Van with
            {
                ReloadAt = 0,
            },
            Tiny.Van with
            {
                SpeedFactor = 0.5,
            },
            Tiny.Van with
            {
                CostPerDuration = 1,
            },
            Tiny.Van with
            {
                MaxStops = 3,
            },
            Tiny.Van with
            {
                MaxTravelTime = 90,
            },
            Tiny.Van with
            {
                MaxDistance = 90,
            },
            Tiny.Van with
            {
                MaxDuration = 90,
            },
        ];
        var options = new SolveOptions { Generations = 1, Checkpoint = new MemoryCheckpoint() };
        Solver.Solve(plain, options);
        Assert.All(
            [.. ofStops.Select(rule => plain.With("b", rule)), .. vans.Select(van => plain.With(van))],
            (Problem ruled) =>
                Assert.Contains(
                    "another problem",
                    Assert.Throws<CheckpointException>(() => Solver.Solve(ruled, options)).Message
                )
        );
    }

    [Fact]
    public void A_resumed_run_keeps_the_parameters_of_its_checkpoint_and_says_so()
    {
        Problem problem = Problems.Generated(60);
        var plain = new SolveOptions { Generations = 8 };
        SolveOptions tuned = plain.With("cooling.molten=3 population.size=2");
        SolveOptions saving = StoppedAfter(3, problem, tuned);

        SearchResult resumed = Problems.Run(
            problem,
            plain with
            {
                Checkpoint = new MemoryCheckpoint(saving.Checkpoint!.Load()),
            }
        );
        Assert.Equal(
            "the checkpoint's parameters still hold: cooling.molten=3 population.size=2",
            Assert.Single(resumed.Report.Notes)
        );
        Assert.Equal(Problems.Spell(Solver.Solve(problem, tuned)), Problems.Spell(resumed.Report));

        PlanReport changed = Solver.Solve(problem, saving.With("cooling.molten=1"));
        Assert.Equal(Settings.Of("population.size=2"), changed.Parameters);
        Assert.Contains(changed.Notes, note => note.Contains("the search goes on from its plans"));
    }

    /// <summary>The options, with the checkpoint of a run that was cancelled at its report of this number.</summary>
    private static SolveOptions StoppedAfter(int reports, Problem problem, SolveOptions options)
    {
        SolveOptions saving = options with { Checkpoint = new MemoryCheckpoint() };
        int seen = 0;
        using var stop = new CancellationTokenSource();
        void Count(SolveProgress progress)
        {
            if (++seen == reports)
                stop.Cancel();
        }

        Solver.Solve(problem, saving, new Observer(Count), stop.Token);
        return saving;
    }
}
