using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The columns of a table of stops that hold times: windows, soft windows, release times, and setup and service times.</summary>
internal sealed class StopTimes
{
    private readonly Table table;
    private readonly WindowCells[][] windows;
    private readonly Column? lateAfter;
    private readonly Column? latePenalty;
    private readonly Column? release;
    private readonly Column? setup;
    private readonly List<(string Type, Column Column, bool IsSetup)> ofTypes = [];

    public StopTimes(Table table)
    {
        this.table = table;
        (Column? Start, Column? End, Column? Ranges)[] columns = Array.ConvertAll(StopRoles.Windows, roles =>
            (table.Find(roles.Start), table.Find(roles.End), table.Find(roles.Range))
        );
        windows =
        [
            .. table.Rows.Select(row =>
                columns.SelectMany(each => WindowCells.Of(table, row, each.Start, each.End, each.Ranges)).ToArray()
            ),
        ];
        Service = table.Find(StopRoles.Service);
        setup = table.Find(StopRoles.Setup);
        lateAfter = table.Find(StopRoles.LateAfter);
        latePenalty = table.Find(StopRoles.LatePenalty);
        release = table.Find(StopRoles.Release);
    }

    public Column? Service { get; }

    /// <summary>The vehicle types that have times of their own.</summary>
    public IEnumerable<string> TypesNamed => ofTypes.Select(each => each.Type);

    public IEnumerable<TimeCell> Moments =>
        windows
            .SelectMany(ofRow => ofRow)
            .SelectMany(window => window.Given)
            .Concat(
                table
                    .Rows.SelectMany(row => new[] { MomentAt(row, lateAfter), MomentAt(row, release) })
                    .OfType<TimeCell>()
            );

    /// <summary>Finds the columns such as "service bike" and "setup lorry (min)".</summary>
    public void FindTimesOf(IEnumerable<string> vehicleTypes)
    {
        foreach (string type in vehicleTypes.Where(type => Spelling.Key(type).Any(char.IsLetter)))
        {
            foreach (Column column in Array.FindAll(table.Columns, column => column.IsOpen))
            {
                string header = column.Key.Replace(Spelling.Key(type), "", StringComparison.Ordinal);
                Role? role = header == column.Key ? null : table.Matcher.Best(-1, header).Role;
                if (role == StopRoles.Service || role == StopRoles.Setup)
                    ofTypes.Add(
                        (type, table.Reinterpret(column, StopRoles.WorkOfType, column.Unit), role == StopRoles.Setup)
                    );
            }
        }
    }

    public Customer AddTo(Customer stop, int index, TableTimes times)
    {
        SheetRow row = table.Rows[index];
        List<TimeWindow> open = times.Windows(windows[index]);
        double penalty = times.Rate(
            table,
            row,
            latePenalty,
            TimeUnits.Named(latePenalty?.Unit.Replace("per", "", StringComparison.Ordinal) ?? "")
        );
        double? softEnd = MomentAt(row, lateAfter) is { } cell ? times.Moment(cell) : null;
        if (softEnd is not null && Table.Text(row, latePenalty).Length == 0)
            throw table.Error(row, lateAfter!, "a soft window needs a price; add one in a column 'late penalty'");

        // With only a price, the window's own end is the soft one, and there is no hard end.
        if (penalty > 0 && lateAfter is null)
        {
            softEnd = open[^1].End;
            open[^1] = open[^1] with { End = double.PositiveInfinity };
        }

        Dictionary<string, double> OfTypes(bool isSetup) =>
            ofTypes
                .Where(each => each.IsSetup == isSetup && row[each.Column.Index].Length > 0)
                .DistinctBy(each => each.Type)
                .ToDictionary(each => each.Type, each => times.Length(table, row, each.Column)!.Value);
        return stop with
        {
            Window = open[0],
            LaterWindows = open[1..],
            LateAfter = softEnd ?? double.PositiveInfinity,
            CostPerLateness = softEnd is null ? 0 : penalty,
            ReleaseTime = MomentAt(row, release) is { } released ? times.Moment(released) : 0,
            ServiceTime = times.Length(table, row, Service) ?? 0,
            SetupTime = times.Length(table, row, setup) ?? 0,
            ServiceTimes = OfTypes(isSetup: false),
            SetupTimes = OfTypes(isSetup: true),
        };
    }

    /// <summary>A zero stands for none in these columns.</summary>
    private TimeCell? MomentAt(SheetRow row, Column? column) =>
        Table.Text(row, column) == "0" ? null : TimeCell.At(table, row, column);
}
