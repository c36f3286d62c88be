namespace GgaFast.Tests.Core.Routing.Rules;

public class SpeedsTests
{
    [Theory]
    [InlineData(0.5, true)]
    [InlineData(0.49, false)]
    public void Each_type_drives_at_its_own_speed(double factor, bool feasible) =>
        PlaneRoutes.AssertFeasible(
            feasible,
            Tiny.Line(2).With(Tiny.Van with { SpeedFactor = factor, Shift = new(0, 80) }, new("bike")),
            "ab"
        );
}
