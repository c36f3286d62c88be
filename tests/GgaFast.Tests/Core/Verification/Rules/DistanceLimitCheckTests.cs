namespace GgaFast.Tests.Core.Verification.Rules;

public class DistanceLimitCheckTests
{
    private static readonly Problem Problem = Tiny.Line(2).With(Tiny.Van with { MaxDistance = 35 });

    [Fact]
    public void The_way_back_counts() =>
        Findings.AssertOnly(
            Problem.Verify("ab"),
            ViolationKind.TooFar,
            customer: null,
            5,
            "route 1 drives 40, 5 over the limit of 35"
        );

    [Fact]
    public void It_is_the_reason_why_a_customer_is_left_out() =>
        Findings.AssertReason(
            Problem.Verify("a"),
            UnservedReason.OutOfRange,
            "a route to it drives at least 40, and the limit is 35"
        );
}
