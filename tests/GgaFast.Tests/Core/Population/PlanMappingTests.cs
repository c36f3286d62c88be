using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Population;

public class PlanMappingTests
{
    [Theory]
    [InlineData("ba cd", "ba cd")]
    [InlineData("abc", "ab / cd")]
    [InlineData("ab bc", "ab c / d")]
    [InlineData("a b c", "a b / cd")]
    public void Repair_leaves_out_only_what_it_must(string given, string expected)
    {
        SearchProblem problem = Tiny.Line(4).With(Tiny.Van with { Count = 2, Capacity = [2] }).ForSearch();
        var repaired = new PlanBuilder();
        problem.Repair(Tiny.Plan(given), repaired);
        Assert.Equal(expected, problem.Spell(repaired.View));
    }

    [Fact]
    public void The_routes_of_a_kind_are_spread_over_its_types()
    {
        SearchProblem problem = Tiny.Line(3)
            .With(new("one") { Count = 1 }, new("other") { FixedCost = 1 }, new("twin") { Count = 2 })
            .ForSearch();
        Assert.Equal([0, 2, 2], problem.ToPlan(problem.Build("a b c").View).Routes.Select(route => route.VehicleType));
    }
}
