namespace GgaFast.Tests.Core.Routing.Rules;

public class CapacityTests
{
    private static readonly Problem Bulky = Tiny.Line(3)
        .With("abc", each => each with { Demand = [1, 0, 4] })
        .With(Tiny.Van with { Capacity = [9, 9, 10] });

    [Theory]
    [InlineData("ab", true)]
    [InlineData("abc", false)]
    public void Any_dimension_may_fill_a_vehicle(string route, bool feasible) =>
        PlaneRoutes.AssertFeasible(feasible, Bulky, route);

    [Fact]
    public void An_insertion_foresees_its_overload()
    {
        var task = PlaneRoutes.Of(Bulky, "ab / c");
        long foreseen = task.Price('c', route: 0, slot: 2).Overload;
        task.Insert(task['c'], route: 0, slot: 2);
        Assert.Equal(2 * task.Problem.Scales.Loads[2].Factor, foreseen);
        Assert.Equal(foreseen, task.Totals.Overload);
    }
}
