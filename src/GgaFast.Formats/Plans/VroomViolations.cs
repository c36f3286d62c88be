using System.Text.Json.Nodes;

namespace GgaFast.Formats.Plans;

/// <summary>The broken rules of a plan, as VROOM's plan mode lists them.</summary>
internal static class VroomViolations
{
    private const string Delay = "delay";
    private const string LeadTime = "lead_time";

    /// <summary>Each cause once. Delays and lead times are summed.</summary>
    public static JsonArray Of(IEnumerable<Violation> violations)
    {
        static JsonObject Entry(IGrouping<string?, Violation> same)
        {
            var entry = new JsonObject { ["cause"] = same.Key };
            if (same.Key is Delay or LeadTime)
                entry["duration"] = (long)Math.Round(same.Sum(violation => violation.Amount));
            return entry;
        }

        return JsonPlan.List(
            violations.GroupBy(violation => Cause(violation.Kind)).Where(same => same.Key is not null),
            Entry
        );
    }

    /// <summary>Null for what VROOM shows otherwise, as it does a task that is on no route.</summary>
    private static string? Cause(ViolationKind kind) =>
        kind switch
        {
            ViolationKind.Late or ViolationKind.LateReturn => Delay,
            ViolationKind.Early => LeadTime,
            ViolationKind.Overloaded => "load",
            ViolationKind.MissingSkill => "skills",
            ViolationKind.BrokenPair => "precedence",
            ViolationKind.TooManyStops => "max_tasks",
            ViolationKind.TooMuchDriving => "max_travel_time",
            ViolationKind.TooFar => "max_distance",
            ViolationKind.MissedBreak => "missing_break",
            _ => null,
        };
}
