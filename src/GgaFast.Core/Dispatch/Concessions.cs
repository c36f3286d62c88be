using GgaFast.Verification;
using GgaFast.Verification.Rules;
using GgaFast.Verification.Scheduling;

namespace GgaFast.Dispatch;

/// <summary>What has happened cannot be refused. So a vehicle's limits give way until it can serve the stops that only it can.</summary>
internal static class Concessions
{
    /// <param name="problem">The rest of the day.</param>
    /// <param name="owed">A route with only those stops.</param>
    /// <param name="slack">What the search may add to a time by rounding.</param>
    /// <param name="warn">Is told of each limit that gives way.</param>
    public static VehicleType For(Problem problem, Route owed, double slack, Action<string> warn)
    {
        RuleCheck[] rules = RuleChecks.For(problem, Wording.Plain);
        VehicleType type = problem.VehicleTypes[owed.VehicleType];

        // In the order in which they cause each other.
        ViolationKind[] kinds =
        [
            ViolationKind.Unreachable,
            ViolationKind.Overloaded,
            ViolationKind.MissedBreak,
            ViolationKind.LateReturn,
            ViolationKind.TooFar,
            ViolationKind.TooMuchDriving,
        ];
        RouteSchedule route = Scheduler.Schedule(problem, owed, type);
        foreach (ViolationKind kind in kinds)
        {
            if (!rules.Faults(type, route).Any(fault => fault.Kind == kind))
                continue;
            (type, string what) = Conceded(kind, type, route, slack);
            warn($"vehicle {type.Id} {what}, because of what it has begun or has on board");
            route = Scheduler.Schedule(problem, owed, type);
        }

        return type;
    }

    private static (VehicleType Type, string What) Conceded(
        ViolationKind kind,
        VehicleType type,
        RouteSchedule route,
        double slack
    )
    {
        double Held(double capacity, int dimension) =>
            Math.Max(capacity, route.Loads.Max(load => load.ElementAtOrDefault(dimension)));
        return kind switch
        {
            ViolationKind.Unreachable => (type with { End = null, EndsEmpty = false }, "ends at its last stop"),
            ViolationKind.Overloaded => (
                type with
                {
                    Capacity = [.. type.Capacity.Select(Held)],
                },
                "carries more than its capacity"
            ),
            ViolationKind.MissedBreak => (type.WithoutBreaks(), "is planned without its breaks"),
            ViolationKind.LateReturn => (
                type with
                {
                    Shift = type.Shift with { End = route.End + slack },
                },
                "works beyond its hours"
            ),
            ViolationKind.TooFar => (
                type with
                {
                    MaxDistance = route.Distance * 1.001,
                },
                "drives beyond its longest distance"
            ),
            _ => (type with { MaxTravelTime = route.TravelTime + slack }, "drives beyond its longest driving time"),
        };
    }
}
