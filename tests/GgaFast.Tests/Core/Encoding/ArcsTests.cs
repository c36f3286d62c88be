using GgaFast.Encoded;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Encoded;

public class ArcsTests
{
    [Fact]
    public void A_route_without_an_end_pays_nothing_for_the_way_back()
    {
        SearchProblem problem = Tiny.Line(2).With(Tiny.Van with { End = null }).ForSearch();
        Assert.Equal(20, problem.InUserUnits(problem.Distance(0, problem.NodesOf("ab"))));
        Assert.False(problem.Arcs.IsMetric);
    }

    [Theory]
    [InlineData(Rounding.Exact)]
    [InlineData(Rounding.Dimacs)]
    [InlineData(Rounding.Round)]
    public void A_block_that_is_worked_out_in_vectors_equals_its_single_arcs(Rounding rounding)
    {
        Problem large = Problems.Generated(2200);
        Arcs arcs = new Problem(
            Travel.Euclidean(large.Travel.Points, rounding, speed: 1.7),
            large.Customers,
            large.VehicleTypes
        )
            .ForSearch()
            .Arcs;
        int[] nodes = [.. Enumerable.Range(0, 41).Select(index => index * 53)];
        var block = new int[nodes.Length * nodes.Length];
        arcs.Block(nodes, nodes, block, nodes.Length, time: true);
        Assert.Equal(nodes.SelectMany(from => nodes.Select(to => arcs.Time(from, to))), block);
    }
}
