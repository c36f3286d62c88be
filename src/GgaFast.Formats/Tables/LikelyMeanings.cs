namespace GgaFast.Formats.Tables;

/// <summary>
/// Guesses what the unread columns of one table mean. It never offers a meaning that another column has or was offered, so that advice
/// which is followed gets further.
/// </summary>
internal sealed class LikelyMeanings(Table table)
{
    private readonly HashSet<Role> taken =
    [
        .. table.Columns.Select(column => column.Role).OfType<Role>().Where(table.States),
    ];

    private bool IsFleet => table.Matcher.Roles.Contains(FleetRoles.Capacity);

    /// <summary>Null if all that suit it are taken.</summary>
    public Role? Of(Column column, Look look)
    {
        Role? role = (IsFleet ? InFleet(column, look) : InStops(column, look)).FirstOrDefault(IsFree);
        if (role is not null)
            taken.Add(role);
        return role;
    }

    private static bool Hints(string meaning, Column column) => Looks.Hints(meaning, column);

    private static Role[] InFleet(Column column, Look look) =>
        look switch
        {
            Look.ClockTimes when Hints("break", column) => [FleetRoles.BreakStart, FleetRoles.BreakEnd],
            Look.ClockTimes => [FleetRoles.ShiftStart, FleetRoles.ShiftEnd, FleetRoles.BreakStart, FleetRoles.BreakEnd],
            Look.Ranges => [FleetRoles.Shift, FleetRoles.Break],
            Look.Durations when Hints("limit", column) => [FleetRoles.MaxDuration, FleetRoles.MaxTravelTime],
            Look.Durations => [FleetRoles.BreakDuration, FleetRoles.MaxDuration],
            Look.Prices when Hints("distance", column) => [FleetRoles.DistanceCost],
            Look.Prices when Hints("hour", column) =>
            [
                FleetRoles.HourCost,
                FleetRoles.DrivingHourCost,
                FleetRoles.WorkHourCost,
            ],
            Look.Prices => [FleetRoles.FixedCost, FleetRoles.DistanceCost, FleetRoles.HourCost],
            Look.Amounts when Hints("speed", column) => [FleetRoles.Speed],
            Look.Amounts when Hints("distance", column) => [FleetRoles.MaxDistance],
            Look.Amounts => [FleetRoles.Capacity, FleetRoles.MaxDistance, FleetRoles.MaxStops, FleetRoles.FixedCost],
            Look.YesOrNo => [FleetRoles.Ability],
            Look.States => [FleetRoles.Available],
            Look.Coordinates => ByAxis(column, [.. FleetRoles.StartPlace[..2], .. FleetRoles.EndPlace[..2]]),
            _ => [],
        };

    private static Role[] InStops(Column column, Look look) =>
        look switch
        {
            Look.ClockTimes when Hints("ready", column) => [StopRoles.Ready, StopRoles.Release],
            Look.ClockTimes => [StopRoles.Due, StopRoles.Ready, StopRoles.Release],
            Look.Ranges => Array.ConvertAll(StopRoles.Windows, window => window.Range),
            Look.Durations => [StopRoles.Service, StopRoles.Setup],
            Look.Amounts => [StopRoles.Demand],
            Look.Prices => [StopRoles.Prize],
            Look.YesOrNo => [StopRoles.Need],
            Look.Ranks => [StopRoles.Priority],
            Look.States => [StopRoles.Status],
            Look.Coordinates => ByAxis(column, StopRoles.AtPickup[..2]),
            _ => [],
        };

    /// <summary>Of some latitudes and longitudes in turn, those that the header allows.</summary>
    private static Role[] ByAxis(Column column, Role[] roles) =>
        HeaderWords.Mentions("stops", "lon", column.Header)
            ? Array.FindAll(roles, role => role.Elsewhere == StopRoles.Longitude)
            : roles;

    private bool IsFree(Role role)
    {
        if (role == StopRoles.Demand || role.Content == Content.YesOrNo)
            return true;

        (Role Start, Role End, Role Range)[] spans =
        [
            .. StopRoles.Windows,
            (FleetRoles.ShiftStart, FleetRoles.ShiftEnd, FleetRoles.Shift),
            (FleetRoles.BreakStart, FleetRoles.BreakEnd, FleetRoles.Break),
        ];
        bool Excludes(Role other) =>
            spans.Any(span =>
                (span.Range == other && (span.Start == role || span.End == role))
                || (span.Range == role && (span.Start == other || span.End == other))
            )
            || (role, other) == (StopRoles.Prize, StopRoles.Priority)
            || (role, other) == (StopRoles.Priority, StopRoles.Prize);
        return !taken.Contains(role) && !taken.Any(Excludes);
    }
}
