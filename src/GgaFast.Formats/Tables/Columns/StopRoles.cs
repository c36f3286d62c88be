namespace GgaFast.Formats.Tables;

/// <summary>What a column of a table of stops can mean.</summary>
internal static class StopRoles
{
    public static readonly Role Id = Of("id", "id", Content.Label) with { Repeats = true };
    public static readonly Role X = Of("x", "x coordinate", Content.Coordinate);
    public static readonly Role Y = Of("y", "y coordinate", Content.Coordinate);
    public static readonly Role Latitude = Of("lat", "latitude", Content.Coordinate);
    public static readonly Role Longitude = Of("lon", "longitude", Content.Coordinate);
    public static readonly Role Place = Of("place", "latitude and longitude", Content.Place);
    public static readonly Role Name = Of("name", "name", Content.Label) with { Repeats = true };
    public static readonly Role Demand = Of("demand", "demand", Content.Number) with { Repeats = true };
    public static readonly Role Ready = Of("ready", "start of the window", Content.Moment);
    public static readonly Role Due = Of("due", "end of the window", Content.Moment);
    public static readonly Role Window = Of("window", "window", Content.Range);
    public static readonly Role Service = Of("service", "service time", Content.Length);
    public static readonly Role Skills = Of("skills", "skills", Content.Words);
    public static readonly Role Prize = Of("prize", "prize", Content.Number);
    public static readonly Role Priority = Of("priority", "priority", Content.Priority);
    public static readonly Role Capacity = Of("capacity", "vehicle capacity", Content.Number);
    public static readonly Role Count = Of("vehicles", "number of vehicles", Content.Number);
    public static readonly Role Kind = Of("type", "kind of row", Content.Label) with { Repeats = true };
    public static readonly Role Day = Of("date", "day", Content.Words) with { Repeats = true };
    public static readonly Role Pickup = Refused("pickup", "pickups", Content.Number);

    public static readonly Role[] All =
    [
        Id,
        X,
        Y,
        Latitude,
        Longitude,
        Place,
        Name,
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
        Pickup,
        Refused("pair", "paired pickups and deliveries", Content.Words),
        Refused("second window", "several windows", Content.Moment),
        Refused("soft window", "soft windows", Content.Words),
        Refused("release", "release times", Content.Moment),
        Refused("vehicle", "stops tied to a vehicle by name (use skills)", Content.Words),
    ];

    private static Role Of(string name, string meaning, Content content) => new("stops", name, meaning, content);

    private static Role Refused(string name, string meaning, Content content) =>
        Of(name, meaning, content) with
        {
            Refused = true,
        };
}
