using GgaFast.Description;
using GgaFast.Evolution.Requests;
using GgaFast.Mpi;
using GgaFast.Segments;

namespace GgaFast.Tests.Mpi;

public class SearchOrderTests
{
    [Fact]
    public void Other_ranks_get_the_problem_the_options_and_the_parameters() => Problems.ForSeeds(60, seed =>
        {
            var options = new SolveOptions
            {
                Seed = long.MaxValue - seed,
                Generations = 3,
                Objective = Objective.Fleet,
                Islands = 4,
                Lanes = 6,
                Exchange = ExchangeKind.Scatter,
                Parameters = Settings.Of("population.size=5 repair.hot=0.123456789 start.exact=0"),
            };
            var request = new SolveRequest(Problems.Mixed(9, seed), options)
            {
                Work = new(2, 1e6),
                Spent = TimeSpan.FromSeconds(2),
            };
            SearchOrder back = Sent(new(request, Flat: true));
            Assert.Equal(Fingerprint.Of(request.Problem), Fingerprint.Of(back.Request.Problem));
            Assert.Equal(options.Parameters, back.Request.Options.Parameters);
            Assert.Equal(options, back.Request.Options with { Parameters = options.Parameters });
            Assert.Equal((request.Work, request.Spent, true), (back.Request.Work, back.Request.Spent, back.Flat));
        });

    [Fact]
    public void They_get_the_initial_plan_and_the_checkpoint_but_only_rank_zero_saves()
    {
        var store = new MemoryCheckpoint([1, 2, 3]);
        var options = new SolveOptions
        {
            InitialPlan = new([new Route([2, 0]) { Reloads = [1] }, new Route([1])]),
            Checkpoint = store,
        };
        SolveRequest request = SearchOrder.WithCheckpointLoaded(new(Tiny.Line(3), options));
        SolveOptions back = Sent(new(request, Flat: false)).Request.Options;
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
        request.Options.Checkpoint!.Save([9]);
        Assert.Equal([9], store.Load());
    }

    private static SearchOrder Sent(SearchOrder order)
    {
        Queue<byte[]> pieces = [];
        order.Write(new PieceStream(pieces.Enqueue));
        return SearchOrder.Read(new PieceStream(pieces.Dequeue));
    }
}
