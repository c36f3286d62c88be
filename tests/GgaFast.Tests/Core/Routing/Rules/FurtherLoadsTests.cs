using GgaFast.Routing;

namespace GgaFast.Tests.Core.Routing.Rules;

public class FurtherLoadsTests
{
    private static readonly Problem Bulky = Tiny.Line(3)
        .With("abc", each => each with { Demand = [1, 0, 4] })
        .With(Tiny.Van with { Capacity = [9, 9, 10] });

    [Theory]
    [InlineData("ab", true)]
    [InlineData("abc", false)]
    public void Any_dimension_may_fill_a_vehicle(string route, bool feasible)
    {
        SearchProblem problem = Bulky.ForSearch();
        Assert.Equal(feasible, problem.IsFeasible(0, problem.NodesOf(route)));
    }

    [Fact]
    public void An_insertion_foresees_its_overload()
    {
        var task = TaskRoutes.Of(Bulky, "ab / c");
        long foreseen = task.Price(task['c'], task['b']).Overload;
        task.Routes.Recall(task['c']);
        task.Insert(task['c'], task['b']);
        Assert.Equal(2 * task.Problem.Scales.Loads[2].Factor, foreseen);
        Assert.Equal(foreseen, task.Totals.Overload);
    }
}
