namespace GgaFast.Tests.Core.Verification.Rules;

public class PairCheckTests
{
    private static readonly Problem Day = Tiny.Line(3)
        .With("a", stop => stop with { Demand = [0] })
        .With("c", stop => stop with { PickedUpAt = "a", Demand = [5] });

    [Theory]
    [InlineData("abc", 0)]
    [InlineData("cba", 2)]
    [InlineData("ab c", 2)]
    [InlineData("ab", 1)]
    public void Each_half_without_the_other_in_its_place_is_a_violation(string plan, int broken) =>
        Assert.Equal(broken, Day.Verify(plan).Violations.Count(fault => fault.Kind == ViolationKind.BrokenPair));

    [Theory]
    [InlineData("acb", false)]
    [InlineData("bac", true)]
    public void Its_load_is_on_board_only_between_its_stops(string plan, bool fits) =>
        Assert.Equal(fits, Day.With(Tiny.Van with { Capacity = [5] }).Verify(plan).Violations.Count == 0);

    [Fact]
    public void A_half_that_is_in_reach_says_that_the_other_is_not()
    {
        PlanReport report = Day.With("c", stop => stop with { Window = new(0, 5) }).Verify("b");
        Assert.Equal(UnservedReason.PairImpossible, report.Unserved[0].Reason);
    }
}
