namespace GgaFast.Encoded;

/// <summary>Flat positions for the locations. They only order and group customers; no cost depends on them.</summary>
internal static class Geometry
{
    private const int HilbertSide = 1 << 15;

    /// <summary>The locations on a plane: their coordinates, or else a projection of the matrix.</summary>
    public static Point[] Flatten(Travel travel)
    {
        Point[] points = travel.Coordinates;
        if (points.Length == 0 || points.All(point => point == points[0]))
            return Project(travel);
        if (!travel.IsGeographic)
            return points;

        // Bhaskara's cosine needs no library function, so it is the same on every machine.
        double latitude = points[0].Y;
        double narrowing = (32400 - (4 * latitude * latitude)) / (32400 + (latitude * latitude));
        return
        [
            .. points.Select(point => new Point(Math.IEEERemainder(point.X - points[0].X, 360) * narrowing, point.Y)),
        ];
    }

    /// <summary>The indices of the points along a Hilbert curve, so that near points mostly get near numbers.</summary>
    public static int[] HilbertOrder(Point[] points)
    {
        if (points.Length == 0)
            return [];
        double left = points.Min(point => point.X);
        double bottom = points.Min(point => point.Y);
        double side = Math.Max(1e-9, points.Max(point => Math.Max(point.X - left, point.Y - bottom)));
        var keys = new long[points.Length];
        for (int index = 0; index < keys.Length; index++)
        {
            int x = (int)((points[index].X - left) / side * (HilbertSide - 1));
            int y = (int)((points[index].Y - bottom) / side * (HilbertSide - 1));
            keys[index] = Ranked.Key(PlaceOnCurve(x, y), index);
        }

        Array.Sort(keys);
        return Array.ConvertAll(keys, Ranked.Index);
    }

    private static long PlaceOnCurve(int x, int y)
    {
        long place = 0;
        for (int half = HilbertSide / 2; half > 0; half /= 2)
        {
            bool east = (x & half) != 0;
            bool north = (y & half) != 0;
            int quadrant = (east ? 3 : 0) ^ (north ? 1 : 0);
            place = (place * 4) + quadrant;

            // In the two southern quadrants the curve is mirrored along a diagonal.
            if (!north)
                (x, y) = east ? (~y, ~x) : (y, x);
        }

        return place;
    }

    /// <summary>FastMap (Faloutsos and Lin 1995): each axis runs between two locations that are far apart in what is left.</summary>
    private static Point[] Project(Travel travel)
    {
        int count = travel.Count;
        double[] xs = new double[count];
        double[] ys = new double[count];
        double Squared(int a, int b)
        {
            double way = Math.Min(travel.Duration(a, b), travel.Duration(b, a));
            return double.IsFinite(way) ? Math.Max(0, (way * way) - ((xs[a] - xs[b]) * (xs[a] - xs[b]))) : 0;
        }

        double[] Axis()
        {
            int first = Enumerable.Range(0, count).MaxBy(other => Squared(0, other));
            int second = Enumerable.Range(0, count).MaxBy(other => Squared(first, other));
            double length = Math.Sqrt(Squared(first, second)) + 1e-9;
            return
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(other => (Squared(first, other) - Squared(second, other)) / (2 * length)),
            ];
        }

        if (count > 0)
        {
            xs = Axis();
            ys = Axis();
        }

        return [.. xs.Zip(ys, (x, y) => new Point(x, y))];
    }
}
