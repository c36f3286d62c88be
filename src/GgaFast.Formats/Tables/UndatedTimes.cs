namespace GgaFast.Formats.Tables;

/// <summary>A time without a date is one of the plan's first day. Where the windows go on into later days, that is seldom meant.</summary>
internal static class UndatedTimes
{
    public static void Question(IEnumerable<TimeCell> moments, TableTimes times, List<Customer> places)
    {
        double lastOpening = places.Max(place => place.Window.Start);
        if (times.Style.Day is null || lastOpening < TimeSpan.MinutesPerDay)
            return;

        // Hours past 24 carry a shift into the next morning.
        TimeCell[] ends =
        [
            .. moments.Where(cell => IsDeadline(cell.Column.Role) && ClockTime.Parse(cell.Text) is not null),
        ];
        if (ends.MaxBy(times.Moment) is not { } latest || times.Moment(latest) >= lastOpening)
            return;

        int days = 1 + (int)(lastOpening / TimeSpan.MinutesPerDay);
        latest.Table.Source.Doubt(
            $"row {latest.Row.Number}, column {latest.Column.Quoted}: the windows span {days} days, "
                + $"and the {latest.Column.Role!.Meaning} has no date; "
                + "write it with its date, in one row for each day, or plan one day at a time"
        );
    }

    private static bool IsDeadline(Role? role) =>
        role == StopRoles.Due || role == StopRoles.Window || role == FleetRoles.ShiftEnd || role == FleetRoles.Shift;
}
