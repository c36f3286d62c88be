using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Tables;

/// <summary>Reads where the rows of a table are, and checks that for sense.</summary>
internal sealed class Coordinates
{
    private readonly Table table;
    private readonly Column? x;
    private readonly Column? y;
    private readonly Column? both;

    public Coordinates(Table table)
    {
        this.table = table;
        bool hasDegrees = table.With(StopRoles.Latitude).Length + table.With(StopRoles.Longitude).Length > 0;
        x = table.Find(hasDegrees ? StopRoles.Longitude : StopRoles.X);
        y = table.Find(hasDegrees ? StopRoles.Latitude : StopRoles.Y);
        if (x is null || y is null)
            both = table.Find(StopRoles.Place);
        AreDegrees = hasDegrees || both is not null;
    }

    public bool AreDegrees { get; }

    public bool AreComplete =>
        table.Rows.TrueForAll(row => Table.Text(row, both ?? x).Length > 0 && Table.Text(row, both ?? y).Length > 0);

    public void LeaveUnused() => table.Used.RemoveWhere(column => column == x || column == y || column == both);

    public List<Point> Read()
    {
        if (both is null && (x is null || y is null))
            throw table.Source.Error(
                "the table needs columns x and y, or latitude and longitude, or else --matrix; "
                    + $"addresses are not looked up. It has {table.Headers}{Suggestion()}"
            );
        List<Point> points =
        [
            .. table.Rows.Select(row =>
                both is null
                    ? new Point(Number(table, row, x!, AreDegrees), Number(table, row, y!, AreDegrees))
                    : Pair(row, both)
            ),
        ];
        if (AreDegrees && Degrees.FirstMisplaced(points) is var (index, cause))
            throw table.Error(table.Rows[index], cause);
        return points;
    }

    /// <summary>
    /// Degrees are a small patch far from the origin, written to several decimals. A plane for tests lies around the
    /// origin.
    /// </summary>
    public void QuestionPlane(List<Point> points)
    {
        if (AreDegrees || x!.Certainty == Certainty.Given || y!.Certainty == Certainty.Given)
            return;
        bool asWritten = points.TrueForAll(Degrees.IsOnEarth);
        bool swapped = points.TrueForAll(point => Degrees.IsOnEarth(new(point.Y, point.X)));
        double span = Math.Max(
            points.Max(point => point.X) - points.Min(point => point.X),
            points.Max(point => point.Y) - points.Min(point => point.Y)
        );
        double fromOrigin = points.Min(point => double.Hypot(point.X, point.Y));
        int decimals = span < 1 ? 1 : 3;
        bool isFine = Contents.Mostly(table.Cells(x).Concat(table.Cells(y)), cell => Decimals(cell) >= decimals);
        if (!(asWritten || swapped) || !isFine || span is 0 or > 20 || fromOrigin < Math.Max(3, 2.5 * span))
            return;
        (Column east, Column north) = asWritten ? (x, y) : (y, x);
        string otherWay = asWritten && swapped ? " (or the other way round)" : "";
        table.Source.Doubt(
            $"{x.Quoted} and {y.Quoted} look like degrees; to have them read so, "
                + $"give {table.Option(east, "lon")} {table.Option(north, "lat")}{otherWay}; "
                + $"if they are a plane, give {table.Option(x, "x")} {table.Option(y, "y")}"
        );
    }

    private static int Decimals(string cell) =>
        cell.AsSpan().LastIndexOfAny('.', ',') is var mark and >= 0 ? cell.Length - mark - 1 : 0;

    private string Suggestion()
    {
        bool IsFine(string cell) => Numerals.IsNumber(cell) && Decimals(cell) >= 2;
        Column[] fine = Array.FindAll(table.Columns, column =>
            column.Role is null && Contents.Mostly(table.Cells(column), IsFine)
        );
        Column? Hinted(string role) => Array.Find(fine, column => HeaderWords.Mentions("stops", role, column.Header));
        if (fine is not [var first, var second, ..])
            return "; name them with --column HEADER=lat and --column HEADER=lon";
        return $"; name them, as in {table.Option(Hinted("lat") ?? first, "lat")} {table.Option(Hinted("lon") ?? second, "lon")}";
    }

    private Point Pair(SheetRow row, Column column) =>
        WrittenDegrees.Pair(row[column.Index])
        ?? throw table.Error(row, column, "a latitude and a longitude are expected, as in 52.52, 13.40");

    public static double Number(Table table, SheetRow row, Column column, bool isDegrees)
    {
        if (isDegrees && WrittenDegrees.Parse(row[column.Index]) is double angle)
            return angle;
        double value = table.Number(row, column, mayBeGrouped: !isDegrees)
            ?? throw table.Error(
                row,
                column,
                "the coordinate is missing; addresses are not looked up, so fill it in or remove the row"
            );
        return Math.Abs(value) <= ProblemCheck.Largest
            ? value
            : throw table.Error(row, column, "the coordinate is out of range");
    }
}
