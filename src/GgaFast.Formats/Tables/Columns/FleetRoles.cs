namespace GgaFast.Formats.Tables;

/// <summary>What a column of a fleet can mean.</summary>
internal static class FleetRoles
{
    public static readonly Role Id = Of("type", "id", Content.Label) with { Repeats = true };
    public static readonly Role Count = Of("count", "count", Content.Number);
    public static readonly Role Capacity = Of("capacity", "capacity", Content.Number) with { Repeats = true };
    public static readonly Role Depot = Of("depot", "depot", Content.Label);
    public static readonly Role Start = Of("start", "start", Content.Label);
    public static readonly Role End = Of("end", "end", Content.Label);
    public static readonly Role Returns = Of("return", "choice to return", Content.Words);
    public static readonly Role ShiftStart = Of("shift start", "start of the shift", Content.Moment);
    public static readonly Role ShiftEnd = Of("shift end", "end of the shift", Content.Moment);
    public static readonly Role Shift = Of("shift", "shift", Content.Range);
    public static readonly Role FixedCost = Of("fixed cost", "fixed cost", Content.Number);
    public static readonly Role DistanceCost = Of("cost per distance", "cost per distance", Content.Number);
    public static readonly Role TimeCost = Of("cost per travel time", "cost per unit of driving time", Content.Number);
    public static readonly Role Skills = Of("skills", "skills", Content.Words);
    public static readonly Role MaxDuration = Of("max duration", "longest duration", Content.Length);
    public static readonly Role MaxDistance = Of("max distance", "longest distance", Content.Number);

    public static readonly Role[] All =
    [
        Id,
        Count,
        Capacity,
        Depot,
        Start,
        End,
        Returns,
        ShiftStart,
        ShiftEnd,
        Shift,
        FixedCost,
        DistanceCost,
        TimeCost,
        Skills,
        MaxDuration,
        MaxDistance,
        Refused("break", "breaks"),
        Refused("reload", "reloads"),
        Refused("speed", "speeds for each vehicle"),
        Refused("max stops", "limits on the number of stops"),
        Refused("cost per hour", "costs for working time"),
        Refused("coordinates", "coordinates in a fleet (name a row of the table of stops as the depot)") with
        {
            Foreign = true,
        },
    ];

    private static Role Of(string name, string meaning, Content content) => new("fleet", name, meaning, content);

    private static Role Refused(string name, string meaning) =>
        Of(name, meaning, Content.Words) with
        {
            Refused = true,
        };
}
