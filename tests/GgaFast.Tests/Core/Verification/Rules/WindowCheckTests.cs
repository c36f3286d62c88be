namespace GgaFast.Tests.Core.Verification.Rules;

public class WindowCheckTests
{
    private static readonly Problem Problem = Tiny.Line(2).With("b", b => b with { Window = new(0, 17) });

    [Fact]
    public void An_arrival_after_the_window_is_late() =>
        Findings.AssertOnly(
            Problem.Verify("ab"),
            ViolationKind.Late,
            customer: 1,
            3,
            "route 1 reaches customer b at 20, 3 late for 17"
        );

    [Fact]
    public void It_is_the_reason_why_a_customer_is_left_out() =>
        Findings.AssertReason(
            Problem.Verify("a"),
            UnservedReason.WindowClosed,
            "its window closes at 17, before the earliest arrival at 20"
        );
}
