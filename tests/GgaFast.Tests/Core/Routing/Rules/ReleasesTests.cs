namespace GgaFast.Tests.Core.Routing.Rules;

public class ReleasesTests
{
    [Theory]
    [InlineData(50, true)]
    [InlineData(51, false)]
    public void A_route_leaves_once_all_its_goods_are_released(double release, bool feasible) =>
        PlaneRoutes.AssertFeasible(
            feasible,
            Tiny.Line(2)
                .With("a", a => a with { Window = new(0, 60) })
                .With("b", b => b with { ReleaseTime = release }),
            "ab"
        );
}
