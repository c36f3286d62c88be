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
    public static readonly Role Pickup = Of("pickup", "pickup", Content.Number) with { Repeats = true };
    public static readonly Role Pair = Of("pair", "pair", Content.Label);
    public static readonly Role PickedUpAt = Of("picked up at", "stop of the pickup", Content.Label);
    public static readonly Role DeliveredTo = Of("delivered to", "stop of the delivery", Content.Label);
    public static readonly Role LateAfter = Of("late after", "end of the soft window", Content.Moment);
    public static readonly Role LatePenalty = Of("late penalty", "cost per unit of lateness", Content.Number);
    public static readonly Role Release = Of("release", "release time", Content.Moment);
    public static readonly Role Setup = Of("setup", "setup time", Content.Length);

    /// <summary>The service or setup time for one vehicle type, as "service bike" is. Only the fleet tells that a header is one.</summary>
    public static readonly Role WorkOfType = Of("service", "time for one vehicle type", Content.Length) with
    {
        Repeats = true,
    };

    public static readonly Role Vehicles = Of("vehicle", "vehicles allowed", Content.Words);
    public static readonly Role PreferredVehicle = Of("preferred vehicle", "preferred vehicle", Content.Words);
    public static readonly Role PreferenceCost = Of(
        "preference cost",
        "cost of another than the preferred vehicle",
        Content.Number
    );
    public static readonly Role Group = Of("group", "group", Content.Label);
    public static readonly Role After = Of("after", "stop that it follows", Content.Label);
    public static readonly Role Position = Of("position", "position on the route", Content.Position);

    public static readonly Role DoneAt = Of("done at", "time at which it was done", Content.Moment);
    public static readonly Role Status = Of("status", "status of the order", Content.Words);
    public static readonly Role IsClosed = Of(
        "closed",
        "mark of an order that is done or cancelled",
        Content.YesOrNo
    ) with
    {
        Repeats = true,
    };

    /// <summary>Yes or no to one skill. Only the cells and the fleet tell that a column is one.</summary>
    public static readonly Role Need = Of("skills", "need for a skill", Content.YesOrNo) with { Repeats = true };

    /// <summary>The roles of a row's second place, at which its goods are picked up.</summary>
    public static readonly Role[] AtPickup = Array.ConvertAll(
        [Latitude, Longitude, X, Y, Place, Ready, Due, Window, Service],
        role => Of($"pickup {role.Name}", $"{role.Meaning} of the pickup", role.Content) with { Elsewhere = role }
    );

    /// <summary>The roles of the first, the second and the third window.</summary>
    public static readonly (Role Start, Role End, Role Range)[] Windows =
    [
        (Ready, Due, Window),
        WindowNumber(2),
        WindowNumber(3),
    ];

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
        Pair,
        PickedUpAt,
        DeliveredTo,
        LateAfter,
        LatePenalty,
        Release,
        Setup,
        Status,
        DoneAt,
        IsClosed,
        .. AtPickup,
        .. Windows.Skip(1).SelectMany(window => new[] { window.Start, window.End, window.Range }),
        Vehicles,
        PreferredVehicle,
        PreferenceCost,
        Group,
        After,
        Position,
    ];

    private static (Role, Role, Role) WindowNumber(int number) =>
        (
            Of($"ready {number}", $"start of window {number}", Content.Moment),
            Of($"due {number}", $"end of window {number}", Content.Moment),
            Of($"window {number}", $"window {number}", Content.Range)
        );

    private static Role Of(string name, string meaning, Content content) => new("stops", name, meaning, content);
}
