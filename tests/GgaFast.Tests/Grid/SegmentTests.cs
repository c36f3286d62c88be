using System.Buffers.Binary;
using System.IO.Hashing;
using GgaFast.Evolution;
using GgaFast.Mpi;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Tables;

namespace GgaFast.Tests.Grid;

public class SegmentTests
{
    [Fact]
    public void A_plan_comes_back_whole_in_two_bytes_a_customer_and_four_a_route() => Problems.ForSeeds(60, seed =>
    {
        (SegmentCodec codec, Draft plan, byte[] bytes) = Message(seed);
        SegmentMessage message = codec.Decode(bytes);
        PlanView back = codec.Unpack(Assert.Single(message.Parcels).Body.Span);
        Assert.Equal((Signals.Stop, 3, 9), (message.Signals, message.Parcels[0].Island, message.Parcels[0].Position));
        Assert.Equal((int[])[.. plan.View.Visits, .. plan.View.RouteEnds, .. plan.View.Kinds], (int[])[.. back.Visits, .. back.RouteEnds, .. back.Kinds]);
        Assert.Equal(40 + (2 * back.Visits.Length) + (4 * back.RouteCount), bytes.Length);
    });

    [Fact]
    public void A_damaged_cut_or_foreign_message_is_refused() => Problems.ForSeeds(200, seed =>
    {
        (SegmentCodec codec, _, byte[] bytes) = Message(seed);
        Assert.Throws<SegmentException>(() => codec.Decode(bytes.AsMemory(0, seed % bytes.Length)));
        Assert.Contains("another problem", Assert.Throws<SegmentException>(() => Message(seed + 1).Codec.Decode(bytes)).Message, StringComparison.Ordinal);
        bytes[seed % bytes.Length] ^= (byte)(1 << (seed / 1000 % 8));
        Assert.Throws<SegmentException>(() => codec.Decode(bytes));
    });

    [Fact]
    public void Lengths_under_a_valid_checksum_are_still_not_trusted() => Problems.ForSeeds(500, seed =>
    {
        (SegmentCodec codec, Draft plan, byte[] bytes) = Message(seed % 7);
        var random = new Random(seed);
        bytes[random.Next(16, bytes.Length - 8)] = (byte)random.Next(256);
        BinaryPrimitives.WriteUInt64LittleEndian(bytes.AsSpan(^8), XxHash64.HashToUInt64(bytes.AsSpan(..^8)));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception? refusal = Record.Exception(() => Assert.Equal(plan.View.Size, codec.Unpack(codec.Decode(bytes).Parcels[0].Body.Span).Size));
        Assert.True(refusal is null or SegmentException, refusal?.ToString());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
    });

    [Fact]
    public void Other_ranks_get_every_rule_of_the_problem() => Problems.ForSeeds(60, seed =>
    {
        var order = new SearchOrder(Problems.Mixed(9, seed), new() { Seed = long.MaxValue - seed, Generations = 3, Objective = Objective.Fleet }, new() { Work = new(2, 1e6), Population = 5, MutationRate = 0.5 }, "run", true);
        SearchOrder back = SearchOrder.Unpack(order.Pack());
        Assert.Equal((Fingerprint.Of(order.Problem), order with { Problem = back.Problem }), (Fingerprint.Of(back.Problem), back));
    });

    [Theory]
    [InlineData(Algorithm.Fast, Objective.Distance, 1, false)]
    [InlineData(Algorithm.Fast, Objective.Fleet, 2, false)]
    [InlineData(Algorithm.Fast, Objective.Distance, 2, true)]
    [InlineData(Algorithm.Paper, Objective.Distance, 3, false)]
    [InlineData(Algorithm.Paper, Objective.Distance, 3, true)]
    public void A_run_resumed_after_any_generation_ends_with_the_plan_of_an_unbroken_one(Algorithm algorithm, Objective objective, int islands, bool scatter)
    {
        Problem problem = Problems.Generated(130, routes: GgaFast.Formats.Benchmarks.RouteLength.Long);
        var options = new SolveOptions { Generations = 10, Algorithm = algorithm, Objective = objective, Islands = islands };
        var settings = new SearchSettings { Population = 3, Exchange = scatter ? ExchangeKind.Scatter : ExchangeKind.AllGather };
        string unbroken = Problems.Spell(Problems.Solve(problem, options, settings));
        foreach (int generations in new[] { 1, 3, 5, 8 })
        {
            byte[]? saved = null;
            int seen = 0;
            using var stop = new CancellationTokenSource();
            Solver.Run(problem, options, settings with { SaveCheckpoint = bytes => saved = bytes }, new Cli.Observer(_ =>
            {
                if (++seen == generations)
                    stop.Cancel();
            }), stop.Token);
            Assert.Equal(unbroken, Problems.Spell(Problems.Solve(problem, options, settings with { Resume = saved })));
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
        Assert.Contains("run: the checkpoint is refused and left as it is: it belongs to another problem", Tool.Run([.. solve, "--rounding", "round"]).Refusal, StringComparison.Ordinal);
        Assert.Equal(good, File.ReadAllBytes(scratch["run"]));
        File.WriteAllBytes(scratch["run"], good[..^9]);
        Assert.Contains("damaged", Tool.Run(solve).Refusal, StringComparison.Ordinal);
        Assert.Equal(good[..^9], File.ReadAllBytes(scratch["run"]));
    }

    private static (SegmentCodec Codec, Draft Plan, byte[] Bytes) Message(int seed)
    {
        var tables = new SearchTables(Problems.Mixed(20, seed), Objective.Distance);
        (SegmentCodec codec, Draft plan) = (new(tables), new());
        ClusterStart.Build(tables, new((ulong)seed), plan);
        return (codec, plan, codec.Encode(new(Signals.Stop, [new(3, 9, codec.Pack(plan.View))])));
    }
}
