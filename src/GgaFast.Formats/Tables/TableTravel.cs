using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The arcs of a table of stops: straight lines, great circles, or road matrices.</summary>
internal sealed class TableTravel
{
    private readonly Table table;
    private readonly ReadOptions options;
    private readonly bool geographic;

    /// <summary>Null if a matrix gives the arcs and the table has no complete coordinates.</summary>
    private readonly List<Point>? points;

    public TableTravel(Table table, ReadOptions options)
    {
        this.table = table;
        this.options = options;
        geographic = table.With(StopRoles.Latitude).Length + table.With(StopRoles.Longitude).Length > 0;
        Column? x = table.Find(geographic ? StopRoles.Longitude : StopRoles.X);
        Column? y = table.Find(geographic ? StopRoles.Latitude : StopRoles.Y);
        if (HasMatrix && table.Rows.Any(row => Table.Text(row, x).Length == 0 || Table.Text(row, y).Length == 0))
        {
            table.Used.RemoveWhere(column => column == x || column == y);
            return;
        }

        if (x is null || y is null)
            throw table.Source.Error(
                "the table needs columns x and y, or latitude and longitude, or else --matrix; addresses are not looked up"
            );
        points = [.. table.Rows.Select(row => new Point(Coordinate(row, x), Coordinate(row, y)))];
        if (geographic && Degrees.FirstMisplaced(points) is var (index, cause))
            throw table.Error(table.Rows[index], cause);
    }

    /// <summary>The unit of the distances, if it is known. <see cref="Read"/> sets it.</summary>
    public Measure? Unit { get; private set; }

    public bool HasDistances { get; private set; } = true;

    private bool HasMatrix => options.Matrices.Count > 0;

    /// <summary>A speed in km/h, or a matrix in seconds, needs a unit for the table's times even where the table states none.</summary>
    public void SettleUnit(TableTimes times)
    {
        if (HasMatrix)
            times.Unit ??= options.MatrixUnit;
        else if (geographic && times.Unit is null)
            times.AssumeMinutes();
    }

    public void AddDepot(string text)
    {
        string unknown = $"--depot {InputException.Quote(text)} is no id or name in the table";
        if (HasMatrix)
            throw table.Source.Error(unknown);
        string[] words = text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (
            words.Length != 2
            || !WordReader.IsNumber(words[0], out double first)
            || !WordReader.IsNumber(words[1], out double second)
        )
            throw table.Source.Error($"{unknown}, and not {(geographic ? "latitude,longitude" : "x,y")} either");
        points!.Add(geographic ? new(second, first) : new(first, second));
        if (geographic && Degrees.FirstMisplaced(points) is var (_, cause))
            throw new InputException($"--depot: {cause}");
    }

    public string AlsoMissing(TableTimes times) => NeedsSpeed(times) ? ", and --speed or --matrix" : "";

    public Func<Travel> Read(TableTimes times, string[] ids) =>
        HasMatrix ? FromMatrices(times, ids) : FromCoordinates(times);

    private Func<Travel> FromMatrices(TableTimes times, string[] ids)
    {
        if (options.Speed is not null)
            throw table.Source.Error("--speed and --matrix both set the travel times; give one");
        RoadMatrices roads = MatrixReader.Read(table.Source, options, new(ids, geographic ? points : null), times.Unit);
        Unit = roads.DistanceUnit;
        HasDistances = roads.Distances is not null;
        return () =>
            Travel.Adopt(
                ids.Length,
                roads.Distances ?? roads.Durations,
                roads.Durations,
                points?.ToArray(),
                geographic
            );
    }

    private Func<Travel> FromCoordinates(TableTimes times)
    {
        if (NeedsSpeed(times))
        {
            string speedUnit = geographic ? "km/h" : "units of distance per hour";
            throw table.Source.Error(
                $"travel times cannot be worked out from coordinates alone; give --speed in {speedUnit}, or --matrix"
            );
        }

        bool hourly = geographic || times.Style.IsClock;
        double given = options.Speed ?? 1;
        double speed = hourly ? given * (int)times.Unit!.Value / 3600 : given;
        if (geographic)
        {
            Unit = Measure.Kilometre;
            table.Source.Notes.Add($"distances are great circles in km, driven at {NumberText.Of(given)} km/h");
            return () => Travel.GreatCircle(points!, speed);
        }

        table.Source.Notes.Add(
            $"distances are straight lines, driven at {NumberText.Of(given)} per {(hourly ? "hour" : "unit of time")}"
        );
        return () => Travel.Euclidean(points!, options.Arcs ?? default, speed);
    }

    private bool NeedsSpeed(TableTimes times) =>
        options.Speed is null && !HasMatrix && (geographic || times.Style.IsClock);

    private double Coordinate(SheetRow row, Column column)
    {
        double value = table.Number(row, column, mayBeGrouped: !geographic)
            ?? throw table.Error(row, column, "the coordinate is missing; addresses are not looked up");
        return Math.Abs(value) <= ProblemCheck.Largest
            ? value
            : throw table.Error(row, column, "the coordinate is out of range");
    }
}
