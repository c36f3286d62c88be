namespace GgaFast.Formats.Reading;

/// <summary>Checks latitudes and longitudes for sense.</summary>
internal static class Degrees
{
    /// <summary>No delivery day spans this many kilometres.</summary>
    private const double FarAway = 500;

    private const double KilometresPerDegree = 111;

    /// <summary>
    /// A point that is not on the Earth, or that is far from the others and would be among them with its coordinates
    /// swapped.
    /// </summary>
    public static (int Index, string Cause)? FirstMisplaced(List<Point> points)
    {
        var middle = new Point(Median(points.Select(point => point.X)), Median(points.Select(point => point.Y)));
        double Kilometres(Point point) => KilometresPerDegree * double.Hypot(point.X - middle.X, point.Y - middle.Y);
        foreach (var (index, point) in points.Index())
        {
            var swapped = new Point(point.Y, point.X);
            if (!IsOnEarth(point))
                return (
                    index,
                    $"{Spell(point)} are not on the Earth{(IsOnEarth(swapped) ? "; they seem to be swapped" : "")}"
                );
            if (points.Count > 2 && Kilometres(point) > FarAway && Kilometres(swapped) < Kilometres(point) / 10)
                return (index, $"{Spell(point)} seem to be swapped: the other stops are near {Spell(middle)}");
        }

        return null;
    }

    public static bool IsOnEarth(Point point) => Math.Abs(point.X) <= 180 && Math.Abs(point.Y) <= 90;

    public static double Metres(Point from, Point to) => 1000 * Travel.EarthRadiusKm * Travel.Angle(from, to);

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted.ElementAtOrDefault(sorted.Length / 2);
    }

    private static string Spell(Point point) =>
        $"latitude {NumberText.Of(point.Y)} and longitude {NumberText.Of(point.X)}";
}
