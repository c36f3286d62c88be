using System.Text;
using GgaFast.Randomness;

namespace GgaFast.Formats.Benchmarks;

/// <summary>Where generated customers are.</summary>
internal enum Spread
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

/// <summary>
/// Writes instances in Solomon's format. Each customer can be served alone and has a vehicle if need be, so all are
/// feasible.
/// </summary>
internal sealed class Generator(int customers, long seed, RouteLength routes)
{
    private const int ServiceTime = 10;
    private const int ClusterSize = 25;

    private readonly StringBuilder text = new();
    private readonly int side = 40 + (int)(15 * Math.Sqrt(customers));
    private RandomStream random = new RandomStream((ulong)seed).Fork(customers);

    private int Centre => side / 2;

    private int Horizon => side * (routes == RouteLength.Short ? 4 : 15);

    public static string Write(int customers, long seed, Spread spread, RouteLength routes) =>
        new Generator(customers, seed, routes).Write(spread);

    private string Write(Spread spread)
    {
        text.Append($"{spread}-{routes}-{customers}-{seed}".ToUpperInvariant())
            .Append("\n\nVEHICLE\nNUMBER     CAPACITY\n");
        WriteLine(Math.Max(1, customers), routes == RouteLength.Short ? 200 : 1000);
        text.Append("\nCUSTOMER\nCUST NO.  XCOORD.    YCOORD.    DEMAND   READY TIME   DUE DATE   SERVICE TIME\n\n");
        WriteLine(0, Centre, Centre, 0, 0, Horizon, 0);

        (int X, int Y)[] clusters = [.. Enumerable.Range(0, 1 + (customers / ClusterSize)).Select(_ => Anywhere())];
        for (int customer = 1; customer <= customers; customer++)
        {
            var cluster = clusters[random.Below(clusters.Length)];
            bool isScattered = spread == Spread.Random || (spread == Spread.Mixed && customer % 2 == 0);
            (int x, int y) = isScattered ? Anywhere() : (Near(cluster.X), Near(cluster.Y));
            WriteCustomer(customer, x, y);
        }

        return text.ToString();
    }

    private void WriteCustomer(int number, int x, int y)
    {
        int earliest = (int)Math.Sqrt(((x - Centre) * (x - Centre)) + ((y - Centre) * (y - Centre))) + 1;
        int latest = Horizon - earliest - ServiceTime;
        int middle = earliest + random.Below(latest - earliest);
        int halfWidth = random.Percent(20) ? Horizon : (Horizon / 100) + random.Below(Horizon / 15);
        int demand = 1 + random.Below(35);
        WriteLine(
            number,
            x,
            y,
            demand,
            Math.Max(0, middle - halfWidth),
            Math.Min(latest, middle + halfWidth),
            ServiceTime
        );
    }

    private (int X, int Y) Anywhere() => (random.Below(side), random.Below(side));

    private int Near(int middle) => Math.Clamp(middle + random.Below(16) - random.Below(16), 0, side);

    private void WriteLine(params int[] values) =>
        text.AppendJoin("", values.Select((value, column) => NumberText.Of(value).PadLeft(column == 0 ? 5 : 11)))
            .Append('\n');
}
