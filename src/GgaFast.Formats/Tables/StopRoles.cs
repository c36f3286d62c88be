namespace GgaFast.Formats.Tables;

/// <summary>What a column of a table of stops can mean.</summary>
internal static class StopRoles
{
    public static readonly Role Id = Of("id", "id") with { Repeats = true };
    public static readonly Role Name = Of("name", "name") with { Repeats = true };
    public static readonly Role X = Of("x", "x coordinate");
    public static readonly Role Y = Of("y", "y coordinate");
    public static readonly Role Latitude = Of("lat", "latitude");
    public static readonly Role Longitude = Of("lon", "longitude");
    public static readonly Role Demand = Of("demand", "demand") with { Repeats = true };
    public static readonly Role Ready = Of("ready", "start of the window");
    public static readonly Role Due = Of("due", "end of the window");
    public static readonly Role Window = Of("window", "window");
    public static readonly Role Service = Of("service", "service time");
    public static readonly Role Skills = Of("skills", "skills");
    public static readonly Role Prize = Of("prize", "prize");
    public static readonly Role Priority = Of("priority", "priority");
    public static readonly Role Capacity = Of("capacity", "vehicle capacity");
    public static readonly Role Count = Of("vehicles", "number of vehicles");
    public static readonly Role Kind = Of("type", "kind of row") with { Repeats = true };
    public static readonly Role Day = Of("date", "day") with { Repeats = true };

    public static readonly Role[] All =
    [
        Id,
        Name,
        X,
        Y,
        Latitude,
        Longitude,
        Demand,
        Ready,
        Due,
        Window,
        Service,
        Skills,
        Prize,
        Priority,
        Capacity,
        Count,
        Kind,
        Day,
        Refused("pickup", "pickups and paired stops"),
        Refused("second window", "several windows"),
        Refused("soft window", "soft windows"),
        Refused("release", "release times"),
        Refused("vehicle", "stops tied to a vehicle by name (use skills)"),
    ];

    private static Role Of(string name, string meaning) => new("stops", name, meaning);

    private static Role Refused(string name, string meaning) => Of(name, meaning) with { Refused = true };
}
