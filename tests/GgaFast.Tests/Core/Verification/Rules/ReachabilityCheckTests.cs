namespace GgaFast.Tests.Core.Verification.Rules;

public class ReachabilityCheckTests
{
    private static readonly Problem Problem = Tiny.Roads(
        new[,]
        {
            { 0, 1, double.PositiveInfinity },
            { 1, 0, double.PositiveInfinity },
            { 1, 1, 0 },
        }
    );

    [Fact]
    public void Only_the_first_missing_leg_is_reported() =>
        Findings.AssertOnly(
            Problem.Verify("ba"),
            ViolationKind.Unreachable,
            customer: 1,
            1,
            "route 1 has no way to customer b"
        );

    [Fact]
    public void It_is_the_reason_why_a_customer_is_left_out() =>
        Findings.AssertReason(
            Problem.Verify("a"),
            UnservedReason.Unreachable,
            "unreachable: the matrix has no way to it from the start"
        );
}
