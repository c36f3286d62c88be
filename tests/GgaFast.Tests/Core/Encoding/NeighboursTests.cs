using GgaFast.Routing;

namespace GgaFast.Tests.Core.Encoded;

public class NeighboursTests
{
    [Fact]
    public void The_nearest_come_first() => Assert.Equal("bcd", NeighboursOfA(Tiny.Line(4)));

    [Fact]
    public void A_long_wait_makes_a_near_customer_remote()
    {
        Problem problem = Tiny.Line(4)
            .With("a", a => a with { Window = new(0, 20) })
            .With("b", b => b with { Window = new(500, 600) });
        Assert.Equal("cdb", NeighboursOfA(problem));
    }

    private static string NeighboursOfA(Problem model)
    {
        SearchProblem problem = model.ForSearch();
        return problem.Letters(problem.Neighbours.Of(problem.Node('a')).ToArray());
    }
}
