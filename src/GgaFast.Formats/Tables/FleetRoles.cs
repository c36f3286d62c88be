namespace GgaFast.Formats.Tables;

/// <summary>What a column of a fleet can mean.</summary>
internal static class FleetRoles
{
    public static readonly Role Id = Of("type", "id") with { Repeats = true };
    public static readonly Role Count = Of("count", "count");
    public static readonly Role Capacity = Of("capacity", "capacity") with { Repeats = true };
    public static readonly Role Depot = Of("depot", "depot");
    public static readonly Role Start = Of("start", "start");
    public static readonly Role End = Of("end", "end");
    public static readonly Role Returns = Of("return", "choice to return");
    public static readonly Role ShiftStart = Of("shift start", "start of the shift");
    public static readonly Role ShiftEnd = Of("shift end", "end of the shift");
    public static readonly Role Shift = Of("shift", "shift");
    public static readonly Role FixedCost = Of("fixed cost", "fixed cost");
    public static readonly Role DistanceCost = Of("cost per distance", "cost per distance");
    public static readonly Role TimeCost = Of("cost per travel time", "cost per unit of driving time");
    public static readonly Role Skills = Of("skills", "skills");
    public static readonly Role MaxDuration = Of("max duration", "longest duration");
    public static readonly Role MaxDistance = Of("max distance", "longest distance");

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

    private static Role Of(string name, string meaning) => new("fleet", name, meaning);

    private static Role Refused(string name, string meaning) => Of(name, meaning) with { Refused = true };
}
