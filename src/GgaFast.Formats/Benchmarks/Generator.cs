using System.Text;
using GgaFast.Tasks;

namespace GgaFast.Formats.Benchmarks;

internal enum Layout
{
    Mixed,
    Clustered,
    Random,
}

internal enum RouteLength
{
    Short,
    Long,
}

/// <summary>Writes instances in Solomon's format. Each customer can be served alone and has a vehicle if need be, so all are feasible.</summary>
internal static class Generator
{
    private const int ServiceTime = 10;
    private const int ClusterSize = 25;

    public static string Write(int customers, long seed, Layout layout, RouteLength routes)
    {
        var random = new RandomStream((ulong)seed).Fork(customers);
        int side = 40 + (int)(15 * Math.Sqrt(customers)), centre = side / 2, horizon = side * (routes == RouteLength.Short ? 4 : 15);
        var text = new StringBuilder($"{layout}-{routes}-{customers}-{seed}\n\nVEHICLE\nNUMBER     CAPACITY\n".ToUpperInvariant());
        void Line(params int[] values) => text.AppendJoin("", values.Select((value, column) => Figure.Of(value).PadLeft(column == 0 ? 5 : 11))).Append('\n');
        Line(Math.Max(1, customers), routes == RouteLength.Short ? 200 : 1000);
        text.Append("\nCUSTOMER\nCUST NO.  XCOORD.    YCOORD.    DEMAND   READY TIME   DUE DATE   SERVICE TIME\n\n");
        Line(0, centre, centre, 0, 0, horizon, 0);

        (int X, int Y)[] clusters = [.. Enumerable.Range(0, 1 + (customers / ClusterSize)).Select(_ => (random.Below(side), random.Below(side)))];
        int Near(int middle) => Math.Clamp(middle + random.Below(16) - random.Below(16), 0, side);
        for (int customer = 1; customer <= customers; customer++)
        {
            (int x, int y) = clusters[random.Below(clusters.Length)];
            (x, y) = layout == Layout.Random || (layout == Layout.Mixed && customer % 2 == 0) ? (random.Below(side), random.Below(side)) : (Near(x), Near(y));
            int first = (int)Math.Sqrt(((x - centre) * (x - centre)) + ((y - centre) * (y - centre))) + 1, last = horizon - first - ServiceTime;
            int middle = first + random.Below(last - first), half = random.Percent(20) ? horizon : (horizon / 100) + random.Below(horizon / 15);
            Line(customer, x, y, 1 + random.Below(35), Math.Max(0, middle - half), Math.Min(last, middle + half), ServiceTime);
        }

        return text.ToString();
    }
}
