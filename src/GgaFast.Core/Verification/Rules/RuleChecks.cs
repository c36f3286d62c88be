namespace GgaFast.Verification.Rules;

/// <summary>The list of the verifier's rules.</summary>
internal static class RuleChecks
{
    /// <summary>The first rules of the list, which bar a vehicle from a customer however short the way.</summary>
    public const int RegardlessOfWays = 3;

    /// <summary>The faults at each visit in turn, and then those of the route as a whole.</summary>
    public static IEnumerable<Fault> Faults(this RuleCheck[] rules, VehicleType type, RouteSchedule route) =>
        route
            .Visits.SelectMany(visit => rules.SelectMany(rule => rule.AtVisit(type, route, visit)))
            .Concat(rules.SelectMany(rule => rule.OnRoute(type, route)));

    /// <summary>Of several obstacles, the first in this order is given as the reason.</summary>
    public static RuleCheck[] For(Problem problem, Wording words) =>
        [
            new SkillsCheck(problem),
            new VehicleCheck(problem),
            new CapacityCheck(problem, words),
            new ReachabilityCheck(problem),
            new WindowCheck(problem, words),
            new ShiftCheck(words),
            new DurationLimitCheck(words),
            new DistanceLimitCheck(words),
            new DrivingLimitCheck(words),
            new StopLimitCheck(),
            new PairCheck(problem),
            new TieCheck(problem),
            new PositionCheck(problem),
            new ServiceEndCheck(problem, words),
            new BreakCheck(words.Clock),
            new EarnedBreakCheck(words),
            new ReloadCheck(),
        ];
}
