namespace GgaFast.Formats.Tables;

/// <summary>What a column of a table of traffic can mean.</summary>
internal static class TrafficRoles
{
    public static readonly Role From = new("traffic", "from", "time from which the factor holds", Content.Moment);
    public static readonly Role To = new("traffic", "to", "time until which the factor holds", Content.Moment);
    public static readonly Role Factor = new("traffic", "speed factor", "speed factor", Content.Length);
    public static readonly Role Type = new("traffic", "type", "vehicle type", Content.Label);

    public static readonly Role[] All = [From, To, Factor, Type];
}
