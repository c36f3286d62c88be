namespace GgaFast.Tests.Support;

/// <summary>Assertions on what the verifier finds.</summary>
internal static class Findings
{
    public static void AssertOnly(PlanReport report, ViolationKind kind, int? customer, double amount, string message)
    {
        Violation violation = Assert.Single(report.Violations);
        Assert.Equal(
            (kind, customer, amount, message),
            (violation.Kind, violation.Customer, violation.Amount, violation.Message)
        );
    }

    /// <summary>Why the plan leaves out the last of the customers that it leaves out.</summary>
    public static void AssertReason(PlanReport report, UnservedReason reason, string message) =>
        Assert.Equal((reason, message), (report.Unserved[^1].Reason, report.Unserved[^1].Message));
}
