namespace GgaFast.Tests.Core.Routing.Rules;

public class SeveralWindowsTests
{
    [Theory]
    [InlineData(110, true)]
    [InlineData(109, false)]
    public void Whoever_misses_a_window_waits_for_the_next(double closes, bool feasible) =>
        PlaneRoutes.AssertFeasible(
            feasible,
            Tiny.Line(2)
                .With("a", a => a with { Window = new(0, 5), LaterWindows = [new(100, 120)] })
                .With("b", b => b with { Window = new(0, closes) }),
            "ab"
        );
}
