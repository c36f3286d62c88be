using GgaFast.Description;
using GgaFast.Evolution;
using GgaFast.Mpi;
using GgaFast.Segments;

namespace GgaFast.Tests.Mpi;

public class SearchOrderTests
{
    [Fact]
    public void Other_ranks_get_the_problem_the_options_and_the_settings() => Problems.ForSeeds(60, seed =>
        {
            var options = new SolveOptions
            {
                Seed = long.MaxValue - seed,
                Generations = 3,
                Objective = Objective.Fleet,
                Islands = 4,
                Lanes = 6,
            };
            var settings = new SearchSettings
            {
                Work = new(2, 1e6),
                Population = 5,
                MutationRate = 0.5,
                Tournament = 3,
                Exchange = ExchangeKind.Scatter,
            };
            var order = new SearchOrder(Problems.Mixed(9, seed), options, settings, Flat: true);
            SearchOrder back = Sent(order);
            Assert.Equal(Fingerprint.Of(order.Problem), Fingerprint.Of(back.Problem));
            Assert.Equal(order with { Problem = back.Problem }, back);
        });

    [Fact]
    public void They_get_the_initial_plan_and_the_checkpoint_but_only_rank_zero_saves()
    {
        var store = new MemoryCheckpoint([1, 2, 3]);
        var order = SearchOrder.For(
            Tiny.Line(3),
            new() { InitialPlan = new([new Route([2, 0]) { Reloads = [1] }, new Route([1])]), Checkpoint = store },
            new(),
            flat: false
        );
        SolveOptions back = Sent(order).Options;
        Assert.Equal(
            [
                [2, 0],
                [1],
            ],
            back.InitialPlan!.Routes.Select(route => route.Customers)
        );
        Assert.Equal([1], back.InitialPlan.Routes[0].Reloads);
        Assert.Equal([1, 2, 3], back.Checkpoint!.Load());
        back.Checkpoint.Save([8]);
        Assert.Equal([1, 2, 3], store.Load());
        order.Options.Checkpoint!.Save([9]);
        Assert.Equal([9], store.Load());
    }

    private static SearchOrder Sent(SearchOrder order)
    {
        Queue<byte[]> pieces = [];
        order.Write(new PieceStream(pieces.Enqueue));
        return SearchOrder.Read(new PieceStream(pieces.Dequeue));
    }
}
