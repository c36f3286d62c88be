namespace GgaFast.Formats.Benchmarks;

/// <summary>Two of TSPLIB's distance functions (Reinelt, 1991). Published tours hold only under these very constants.</summary>
internal static class TsplibArcs
{
    /// <summary>The arcs are stored as a matrix.</summary>
    public const int MostNodes = 5000;

    private const double Pi = 3.141592;
    private const double EarthRadius = 6378.388;

    /// <summary>A node is a latitude and a longitude, each as degrees.minutes. Arcs are whole kilometres.</summary>
    public static Travel Geographic(Point[] nodes)
    {
        Point[] places = Array.ConvertAll(nodes, node => new Point(Degrees(node.Y), Degrees(node.X)));
        return Travel.Adopt(nodes.Length, Matrix(places, Kilometres), null, places, geographic: true);
    }

    public static Travel PseudoEuclidean(Point[] nodes)
    {
        static double Arc(Point a, Point b) =>
            Math.Ceiling(Math.Sqrt((((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y))) / 10));
        return Travel.Adopt(nodes.Length, Matrix(nodes, Arc), null, nodes);
    }

    private static double[] Matrix(Point[] places, Func<Point, Point, double> arc) =>
        [.. places.SelectMany(_ => places, arc)];

    private static double Degrees(double written)
    {
        double whole = Math.Truncate(written);
        return whole + (5 * (written - whole) / 3);
    }

    private static double Kilometres(Point a, Point b)
    {
        static double Cosine(double degrees) => double.CosPi(Pi / Math.PI * degrees / 180);
        double east = Cosine(a.X - b.X);
        double cosine = 0.5 * (((1 + east) * Cosine(a.Y - b.Y)) - ((1 - east) * Cosine(a.Y + b.Y)));
        double angle = 2 * PortableMath.Asin(Math.Sqrt((1 - Math.Clamp(cosine, -1, 1)) / 2));
        return Math.Floor((EarthRadius * angle) + 1);
    }
}
