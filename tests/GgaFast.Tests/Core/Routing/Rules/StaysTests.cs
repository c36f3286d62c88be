namespace GgaFast.Tests.Core.Routing.Rules;

public class StaysTests
{
    [Theory]
    [InlineData(1, 27)]
    [InlineData(2, 54)]
    public void A_setup_is_made_once_at_each_place(int location, double cost) =>
        PlaneRoutes.AssertCost(
            cost,
            Tiny.Line(2)
                .With("ab", stop => stop with { SetupTime = 7 })
                .With("b", b => b with { Location = location })
                .With(Tiny.Van with { CostPerDistance = 0, CostPerDuration = 1 }),
            "ab"
        );
}
