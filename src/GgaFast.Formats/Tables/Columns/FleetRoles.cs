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

    public static readonly Role MaxTravelTime = Of("max travel time", "longest driving time", Content.Length);
    public static readonly Role MaxStops = Of("max stops", "most stops", Content.Number);
    public static readonly Role Break = Of("break", "window of the break", Content.Range) with { Repeats = true };
    public static readonly Role BreakStart = Of("break start", "earliest start of the break", Content.Moment) with
    {
        Repeats = true,
    };
    public static readonly Role BreakEnd = Of("break end", "latest start of the break, or its end", Content.Moment) with
    {
        Repeats = true,
    };
    public static readonly Role BreakDuration = Of("break duration", "duration of the break", Content.Length) with
    {
        Repeats = true,
    };
    public static readonly Role BreakLoad = Of("break max load", "highest load during the break", Content.Words) with
    {
        Repeats = true,
    };
    public static readonly Role BreakIfWorking = Of(
        "break if working",
        "choice to owe the break only if working",
        Content.Words
    ) with
    {
        Repeats = true,
    };
    public static readonly Role BreakAfterDriving = Of(
        "break after driving",
        "most driving without a break",
        Content.Length
    );
    public static readonly Role BreakAfterWork = Of("break after work", "longest work without a break", Content.Length);
    public static readonly Role EndEmpty = Of("end empty", "choice to end empty", Content.Words);
    public static readonly Role Reload = Of("reload", "place to reload", Content.Label);
    public static readonly Role MaxReloads = Of("max reloads", "most reloads", Content.Number);
    public static readonly Role MaxTrips = Of("max trips", "most trips", Content.Number);
    public static readonly Role ReloadTime = Of("reload time", "time of a reload", Content.Length);
    public static readonly Role Speed = Of("speed", "speed", Content.Number);
    public static readonly Role SpeedFactor = Of("speed factor", "speed factor", Content.Number);
    public static readonly Role Matrix = Of("matrix", "file of travel times", Content.Label);
    public static readonly Role Profile = Of("profile", "router's profile", Content.Label);
    public static readonly Role HourCost = Of("cost per hour", "cost of each hour of the route", Content.Number);
    public static readonly Role WorkHourCost = Of(
        "cost per work hour",
        "cost of each hour of work at stops",
        Content.Number
    );
    public static readonly Role DrivingHourCost = Of(
        "cost per driving hour",
        "cost of each hour of driving",
        Content.Number
    );

    public static readonly Role OutOfService = Of(
        "out of service",
        "time from which it is out of service",
        Content.Moment
    );
    public static readonly Role Available = Of("available", "availability", Content.Words);
    public static readonly Role Unavailable = Of(
        "unavailable",
        "mark of a vehicle that is not available",
        Content.YesOrNo
    );

    /// <inheritdoc cref="StopRoles.Need"/>
    public static readonly Role Ability = Of("skills", "possession of a skill", Content.YesOrNo) with
    {
        Repeats = true,
    };

    public static readonly Role[] StartPlace = PlaceOf("start");
    public static readonly Role[] EndPlace = PlaceOf("end");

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
        MaxTravelTime,
        MaxStops,
        Break,
        BreakStart,
        BreakEnd,
        BreakDuration,
        BreakLoad,
        BreakIfWorking,
        BreakAfterDriving,
        BreakAfterWork,
        EndEmpty,
        Reload,
        MaxReloads,
        MaxTrips,
        ReloadTime,
        Speed,
        SpeedFactor,
        Matrix,
        Profile,
        HourCost,
        WorkHourCost,
        DrivingHourCost,
        Available,
        OutOfService,
        Unavailable,
        .. StartPlace,
        .. EndPlace,
    ];

    private static Role Of(string name, string meaning, Content content) => new("fleet", name, meaning, content);

    private static Role[] PlaceOf(string end) =>
        Array.ConvertAll([StopRoles.Latitude, StopRoles.Longitude, StopRoles.X, StopRoles.Y], role =>
            Of($"{end} {role.Name}", $"{role.Meaning} of the {end}", role.Content) with
            {
                Elsewhere = role,
                Foreign = true,
            }
        );
}
