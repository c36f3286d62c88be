namespace GgaFast.Tests.Core.Routing.Rules;

public class SkillsTests
{
    private static readonly Problem ColdGoods = Tiny.Line(2)
        .With("b", b => b with { Skills = ["cold"] })
        .With(Tiny.Van, new("fridge") { Skills = ["lift", "cold"] });

    [Theory]
    [InlineData(0, false)]
    [InlineData(1, true)]
    public void A_route_is_feasible_only_on_a_vehicle_with_the_skill(int kind, bool feasible) =>
        PlaneRoutes.AssertFeasible(feasible, ColdGoods, $"{kind}:ab");

    [Fact]
    public void Only_a_route_with_the_skill_is_open_to_the_customer()
    {
        var task = PlaneRoutes.Of(ColdGoods, "a . 1:. / b");
        Assert.Equal(
            [true, true, false],
            Enumerable.Range(0, 3).Select(route => task.Price('b', route, slot: 0).IsBarred)
        );
    }
}
