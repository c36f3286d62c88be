using GgaFast.Cli.Output;
using GgaFast.Evolution;
using GgaFast.Formats.Benchmarks;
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
        };
        var settings = new SearchSettings
        {
            Population = 3,
            Exchange = scatter ? ExchangeKind.Scatter : ExchangeKind.AllGather,
        };
        string unbroken = Problems.Spell(Problems.Solve(problem, options, settings));
        foreach (int generations in new[] { 1, 3, 5, 8 })
        {
            SolveOptions saving = options with { Checkpoint = new MemoryCheckpoint() };
            int seen = 0;
            using var stop = new CancellationTokenSource();
            Solver.Run(
                problem,
                saving,
                settings,
                new Observer(_ =>
                {
                    if (++seen == generations)
                        stop.Cancel();
                }),
                stop.Token
            );
            Assert.Equal(unbroken, Problems.Spell(Problems.Solve(problem, saving, settings)));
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
        Parcel state = new(0, Parcel.State, new RunState(0, 0, Seed: 1, Shape: 0, 0, 0, []).Pack());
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
}
