using GgaFast.Kernels.Simd;

namespace GgaFast.Tests.Core.Routing.Rules;

public class SkillsTests
{
    private static readonly Problem ColdGoods = Tiny.Line(2)
        .With("b", b => b with { Skills = ["cold"] })
        .With(Tiny.Van, new("fridge") { Skills = ["lift", "cold"] });

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void A_route_is_feasible_only_on_a_vehicle_with_the_skill(int kind, bool feasible)
    {
        var task = TaskRoutes.Of(ColdGoods, $"{kind}:ab");
        Assert.Equal(feasible, task.Totals.Feasible);
        Assert.Equal(feasible, task.Problem.IsFeasible(kind, task.Problem.NodesOf("ab")));
    }

    [Fact]
    public void A_slot_without_the_skill_is_refused_also_beyond_the_first_plane_of_routes()
    {
        var task = TaskRoutes.Of(ColdGoods, "a " + string.Concat(Enumerable.Repeat(". ", 32)) + "1:. / b");
        int[] allowed =
        [
            .. Enumerable.Range(0, 34).Where(route => task.Price(task['b'], task['0'] + route).Cost < SlotKey.Refused),
        ];
        Assert.Equal([33], allowed);
    }
}
