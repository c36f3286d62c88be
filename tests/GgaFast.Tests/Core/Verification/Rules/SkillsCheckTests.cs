namespace GgaFast.Tests.Core.Verification.Rules;

public class SkillsCheckTests
{
    private static readonly Problem Problem = Tiny.Line(2)
        .With("b", b => b with { Skills = ["cold", "lift"] })
        .With(Tiny.Van with { Skills = ["lift"] });

    [Fact]
    public void A_vehicle_needs_every_skill() =>
        Findings.AssertOnly(
            Problem.Verify("ab"),
            ViolationKind.MissingSkill,
            customer: 1,
            1,
            "route 1 may not serve customer b: vehicle van lacks 'cold'"
        );

    [Fact]
    public void It_is_the_reason_why_a_customer_is_left_out() =>
        Findings.AssertReason(
            Problem.Verify("a"),
            UnservedReason.NoSkill,
            "no vehicle has all of its skills: cold, lift"
        );
}
