namespace GgaFast.Verification.Rules;

/// <summary>The list of the verifier's rules.</summary>
internal static class RuleChecks
{
    /// <summary>The first rules of the list, which bar a vehicle from a customer however short the way.</summary>
    public const int RegardlessOfWays = 2;

    /// <summary>Of several obstacles, the first in this order is given as the reason.</summary>
    public static RuleCheck[] For(Problem problem, Func<double, string> clock) =>
        [
            new SkillsCheck(problem),
            new CapacityCheck(problem),
            new ReachabilityCheck(problem),
            new WindowCheck(problem, clock),
            new ShiftCheck(clock),
            new DurationLimitCheck(),
            new DistanceLimitCheck(),
        ];
}
