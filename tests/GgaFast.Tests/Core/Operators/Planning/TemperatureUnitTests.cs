using GgaFast.Operators.Planning;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Planning;

public class TemperatureUnitTests
{
    [Theory]
    [InlineData(20, 4)]
    [InlineData(30, 4)]
    public void It_follows_the_spacing_and_not_the_way_to_the_depot(double fromDepot, double expected)
    {
        SearchProblem problem = Tiny.At([.. Enumerable.Range(0, 5).Select(index => new Point(fromDepot + index, 0))])
            .ForSearch();
        PlanBuilder plan = problem.Build("abcde");
        var unit = new TemperatureUnit(problem);
        unit.Measure(plan.View, problem.Score(plan.View).Cost);
        Assert.Equal(expected, unit.Among(plan.View.Visits) * problem.Scales.CostStep, 0.001);
    }

    [Fact]
    public void A_crowd_at_one_address_does_not_freeze_the_search()
    {
        SearchProblem problem = Tiny.At([new(50, 0), new(50, 0)]).ForSearch();
        PlanBuilder plan = problem.Build("ab");
        var unit = new TemperatureUnit(problem);
        unit.Measure(plan.View, problem.Score(plan.View).Cost);
        Assert.Equal(12.5, unit.Among(plan.View.Visits) * problem.Scales.CostStep, 0.001);
    }

    [Fact]
    public void Short_routes_under_the_fleet_objective_get_most_of_the_cost_of_a_visit()
    {
        SearchProblem problem = Tiny.At([new(49, 0), new(50, 0)]).ForSearch(Objective.Fleet);
        PlanBuilder plan = problem.Build("ab");
        var unit = new TemperatureUnit(problem);
        unit.Measure(plan.View, problem.Score(plan.View).Cost);
        Assert.Equal(40, unit.Among(plan.View.Visits) * problem.Scales.CostStep, 0.001);
    }
}
