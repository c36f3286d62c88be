namespace GgaFast.Tests.Core.Verification.Rules;

public class ShiftCheckTests
{
    private static readonly Problem Problem = Tiny.Line(2).With(Tiny.Van with { Shift = new(5, 43) });

    [Fact]
    public void A_route_ends_within_its_shift() =>
        Findings.AssertOnly(
            Problem.Verify("ab"),
            ViolationKind.LateReturn,
            customer: null,
            2,
            "route 1 ends at 45, 2 late for 43"
        );

    [Fact]
    public void It_is_the_reason_why_a_customer_is_left_out() =>
        Findings.AssertReason(
            Problem.Verify("a"),
            UnservedReason.NoWayBack,
            "no way back in time: the earliest return is at 45, and the shift ends at 43"
        );
}
