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

    [Fact]
    public void Great_circles_that_serve_both_directions_equal_the_single_arcs()
    {
        Point[] places = [new(7.42, 43.73), new(-0.13, 51.5), new(151.2, -33.87), new(7.43, 43.74)];
        Problem line = Tiny.Line(3);
        var travel = Travel.GreatCircle(places, speed: 0.42);
        SearchProblem problem = new Problem(travel, line.Customers, line.VehicleTypes).ForSearch();
        Arcs arcs = problem.Arcs;

        var ends = from start in arcs.Origins.Index() from end in arcs.Origins.Index() select (start, end);
        Assert.All(ends, arc =>
        {
            double distance = travel.Distance(arc.start.Item, arc.end.Item);
            double duration = travel.Duration(arc.start.Item, arc.end.Item);
            double counted = problem.Scales.DistanceIsTime ? duration : distance;
            Assert.Equal(problem.Scales.Distance.Up(counted), arcs.Distance(arc.start.Index, arc.end.Index));
            Assert.Equal(problem.Scales.Time.Up(duration), arcs.Time(arc.start.Index, arc.end.Index));
        });
    }
}
