namespace GgaFast.Tests.Core.Verification.Rules;

public class DurationLimitCheckTests
{
    private static readonly Problem Problem = Tiny.Line(2)
        .With("b", b => b with { Window = new(500, 600), ServiceTime = 5 })
        .With(Tiny.Van with { MaxDuration = 44 });

    [Fact]
    public void Service_counts_and_waiting_at_the_depot_does_not() =>
        Findings.AssertOnly(
            Problem.Verify("ab"),
            ViolationKind.TooLong,
            customer: null,
            1,
            "route 1 lasts 45, 1 over the limit of 44"
        );

    [Fact]
    public void It_is_the_reason_why_a_customer_is_left_out() =>
        Findings.AssertReason(
            Problem.Verify("a"),
            UnservedReason.OutOfRange,
            "a route to it lasts at least 45, and the limit is 44"
        );
}
