namespace GgaFast.Tests.Core.Verification.Rules;

public class StopLimitCheckTests
{
    [Fact]
    public void Only_the_route_over_the_limit_is_a_violation()
    {
        PlanReport report = Tiny.Line(5).With(Tiny.Van with { MaxStops = 2 }).Verify("ab cde");
        Assert.Equal(
            [(ViolationKind.TooManyStops, 1.0)],
            report.Violations.Select(fault => (fault.Kind, fault.Amount))
        );
    }

    [Fact]
    public void A_limit_of_none_is_the_reason() =>
        Findings.AssertReason(
            Tiny.Line(1).With(Tiny.Van with { MaxStops = 0 }).Verify(""),
            UnservedReason.OutOfRange,
            "a route to it has at least 1 stops, and the limit (max stops, max_tasks) is 0"
        );
}
