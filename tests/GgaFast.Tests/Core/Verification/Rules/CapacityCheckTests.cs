namespace GgaFast.Tests.Core.Verification.Rules;

public class CapacityCheckTests
{
    private static readonly Problem Problem = Tiny.Line(2)
        .With("b", b => b with { Demand = [1, 7] })
        .With(Tiny.Van with { Capacity = [2, 5] });

    [Fact]
    public void Each_dimension_has_its_capacity() =>
        Findings.AssertOnly(
            Problem.Verify("ab"),
            ViolationKind.Overloaded,
            customer: null,
            2,
            "route 1 carries 7 of load 2, 2 over the capacity of 5"
        );

    [Fact]
    public void It_is_the_reason_why_a_customer_is_left_out() =>
        Findings.AssertReason(
            Problem.Verify("a"),
            UnservedReason.TooHeavy,
            "heavier than any vehicle: its demand of load 2 is 7, and the largest capacity is 5"
        );
}
