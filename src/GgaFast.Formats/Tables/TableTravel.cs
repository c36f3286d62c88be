using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The arcs of a table of stops: straight lines, great circles, or road matrices.</summary>
internal sealed class TableTravel
{
    /// <summary>No delivery day spans this many kilometres.</summary>
    private const double FarAway = 500;

    private readonly Table table;
    private readonly ReadOptions options;
    private readonly bool geographic;
    private readonly List<Point>? points;

    public TableTravel(Table table, ReadOptions options)
    {
        (this.table, this.options) = (table, options);
        geographic = table.Columns.Any(column => column.Role == StopTable.Latitude || column.Role == StopTable.Longitude);
        Column? x = table.Find(geographic ? StopTable.Longitude : StopTable.X), y = table.Find(geographic ? StopTable.Latitude : StopTable.Y);
        bool needed = options.Matrices.Count == 0;
        if (needed && (x is null || y is null))
            throw table.Source.Error("the table needs columns x and y, or latitude and longitude, or else --matrix; addresses are not looked up");
        if (x is null || y is null || (!needed && table.Rows.Any(row => row[x.Index].Length == 0 || row[y.Index].Length == 0)))
        {
            table.Used.ExceptWith(new[] { x, y }.OfType<Column>());
            return;
        }

        double Coordinate(SheetRow row, Column column) => table.Number(row, column, mayBeGrouped: !geographic) is double value
            ? Math.Abs(value) <= ProblemCheck.Largest ? value : throw table.Error(row, column, "the coordinate is out of range")
            : throw table.Error(row, column, "the coordinate is missing; addresses are not looked up");
        points = [.. table.Rows.Select(row => new Point(Coordinate(row, x), Coordinate(row, y)))];
        if (geographic && FirstMisplaced(points) is var (index, cause))
            throw table.Error(table.Rows[index], cause);
    }

    /// <summary>The unit of the distances, if it is known. <see cref="Read"/> sets it.</summary>
    public Measure? Unit { get; private set; }

    public bool HasDistances { get; private set; } = true;

    /// <summary>A point that is not on the Earth, or that is far from the others and would be among them with its coordinates swapped.</summary>
    public static (int Index, string Cause)? FirstMisplaced(List<Point> points)
    {
        var middle = new Point(points.Select(point => point.X).Order().ElementAtOrDefault(points.Count / 2), points.Select(point => point.Y).Order().ElementAtOrDefault(points.Count / 2));
        double Kilometres(double x, double y) => 111 * double.Hypot(x - middle.X, y - middle.Y);
        foreach (var (index, (x, y)) in points.Index())
        {
            if (Math.Abs(y) > 90 || Math.Abs(x) > 180)
                return (index, $"latitude {Figure.Of(y)} and longitude {Figure.Of(x)} are not on the Earth{(Math.Abs(x) <= 90 && Math.Abs(y) <= 180 ? "; they seem to be swapped" : "")}");
            if (points.Count > 2 && Kilometres(x, y) > FarAway && Kilometres(y, x) < Kilometres(x, y) / 10)
                return (index, $"latitude {Figure.Of(y)} and longitude {Figure.Of(x)} seem to be swapped: the other stops are near latitude {Figure.Of(middle.Y)} and longitude {Figure.Of(middle.X)}");
        }

        return null;
    }

    /// <summary>A speed in km/h, or a matrix in seconds, needs a unit for the table's times even where the table states none.</summary>
    public void SettleUnit(TableTimes times)
    {
        if (options.Matrices.Count > 0)
            times.Unit ??= options.MatrixUnit;
        else if (geographic && times.Unit is null)
            times.AssumeMinutes();
    }

    public void AddDepot(string text)
    {
        double[] values = [.. text.Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries).Select(word => WordReader.IsNumber(word, out double value) ? value : double.NaN)];
        if (values is not [var first, var second] || double.IsNaN(first + second) || points is null || options.Matrices.Count > 0)
            throw table.Source.Error($"--depot {InputException.Quote(text)} is no id or name in the table{(options.Matrices.Count > 0 ? "" : $", and not {(geographic ? "latitude,longitude" : "x,y")} either")}");
        points.Add(geographic ? new(second, first) : new(first, second));
        if (geographic && FirstMisplaced(points) is var (_, cause))
            throw new InputException($"--depot: {cause}");
    }

    public string AlsoMissing(TableTimes times) => NeedsSpeed(times) ? ", and --speed or --matrix" : "";

    public Func<Travel> Read(TableTimes times, string[] ids)
    {
        Source source = table.Source;
        if (options.Matrices.Count > 0)
        {
            if (options.Speed is not null)
                throw source.Error("--speed and --matrix both set the travel times; give one");
            (double[] durations, double[]? distances, Measure? unit) = MatrixReader.Read(source, options, ids, times.Unit, geographic ? points : null);
            (Unit, HasDistances) = (unit, distances is not null);
            return () => Travel.Adopt(ids.Length, distances ?? durations, durations, points?.ToArray(), geographic);
        }

        if (NeedsSpeed(times))
            throw source.Error($"travel times cannot be worked out from coordinates alone; give --speed in {(geographic ? "km/h" : "units of distance per hour")}, or --matrix");
        Unit = geographic ? Measure.Kilometre : null;
        bool hourly = geographic || times.Style.IsClock;
        double given = options.Speed ?? 1, speed = hourly ? given * (int)times.Unit!.Value / 3600 : given;
        source.Notes.Add(geographic ? $"distances are great circles in km, driven at {Figure.Of(given)} km/h" : $"distances are straight lines, driven at {Figure.Of(given)} per {(hourly ? "hour" : "unit of time")}");
        return () => geographic ? Travel.GreatCircle(points!, speed) : Travel.Euclidean(points!, options.Rounding ?? default, speed);
    }

    private bool NeedsSpeed(TableTimes times) => options is { Speed: null, Matrices.Count: 0 } && (geographic || times.Style.IsClock);
}
