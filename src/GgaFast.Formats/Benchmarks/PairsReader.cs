using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Benchmarks;

/// <summary>
/// The formats of Li and Lim, and of Sartori and Buriol. Both give nine numbers for each node: its number, its place, its load,
/// its window and service time, and the numbers of its pickup and its delivery. The second adds keywords and a matrix.
/// </summary>
internal sealed class PairsReader(Source source, ReadOptions options)
{
    private const int Columns = 9;

    private readonly List<(int Line, double[] Values)> nodes = [];
    private readonly List<double> edges = [];
    private int? vehicles;
    private double? capacity;
    private double? routeTime;

    public static bool Matches(Source source)
    {
        string[][] lines =
        [
            .. source
                .HeadLines.Take(60)
                .Select(WordReader.Split)
                .Where(words => words.Length > 0 && words[0][0] is not ('#' or '/')),
        ];
        static bool AreNumbers(string[] words, int count) =>
            words.Length == count && words.All(word => WordReader.IsNumber(word, out _));
        return lines
            .Zip(lines.Skip(1))
            .Any(pair =>
                AreNumbers(pair.Second, Columns)
                && (pair.First is ["NODES"] || (pair.First == lines[0] && AreNumbers(pair.First, 3)))
            );
    }

    public static ParsedProblem Read(Source source, ReadOptions options) => new PairsReader(source, options).Read();

    private ParsedProblem Read()
    {
        options.RefuseTableOptions(source, "a format of paired pickups and deliveries");
        bool hasMatrix = Parse();
        Customer[] customers = [.. Enumerable.Range(1, nodes.Count - 1).Select(ToCustomer)];
        double[] depot = nodes[0].Values;
        var type = new VehicleType("vehicle")
        {
            Count = vehicles,
            Capacity = (capacity ?? options.Capacity?[0]) is double most
                ? [most]
                : throw source.Error("CAPACITY is missing; give --capacity"),
            Shift = new(depot[4] + depot[6], Math.Min(depot[5], routeTime ?? depot[5])),
        };
        return new(source, "pairs", () =>
            new(hasMatrix ? Roads() : Plane(), customers, options.Override(source, [type]))
        )
        {
            DepotIds = { [0] = "0" },
        };
    }

    /// <summary>Returns whether the file is of the kind that has a matrix.</summary>
    private bool Parse()
    {
        using var reader = new WordReader(source);
        string section = "";
        bool hasKeywords = false;
        foreach (var (line, words) in reader.Lines())
        {
            double Number(string word) => reader.Number(word, line, "a value");
            if (words is ["NODES" or "EDGES" or "EOF"])
            {
                section = words[0];
                hasKeywords = true;
            }
            else if (!WordReader.IsNumber(words[0], out _))
            {
                capacity = words is ["CAPACITY", var most] ? Number(most) : capacity;
                routeTime = words is ["ROUTE-TIME", var longest] ? Number(longest) : routeTime;
            }
            else if (section == "EDGES")
            {
                edges.AddRange(words.Select(Number));
            }
            else if (nodes.Count == 0 && words is [var count, var load, _])
            {
                vehicles = (int)Math.Clamp(Number(count), -1, int.MaxValue);
                capacity = Number(load);
            }
            else
            {
                AddNode(line, [.. words.Select(Number)]);
            }
        }

        return nodes.Count > 0 ? hasKeywords : throw source.Error("there is no node, not even a depot");
    }

    private void AddNode(int line, double[] values)
    {
        if (values.Length != Columns)
            throw source.Error(
                line,
                $"there are {values.Length} values, and a node has 9: number, place (2), load, window (2), "
                    + "service time, pickup and delivery"
            );
        if (values[0] != nodes.Count)
            throw source.Error(line, $"node {nodes.Count} is expected here, since the nodes count from 0");
        if (nodes.Count > Limits.Customers)
            throw source.Error(line, Limits.TooManyStops);
        nodes.Add((line, values));
    }

    private Customer ToCustomer(int node)
    {
        (int line, double[] values) = nodes[node];
        bool isDelivery = values[7] != 0;
        double partner = values[isDelivery ? 7 : 8];
        double[]? other =
            double.IsInteger(partner) && partner > 0 && partner < nodes.Count ? nodes[(int)partner].Values : null;
        if (other is null || other[isDelivery ? 8 : 7] != node)
            throw source.Error(
                line,
                $"node {node} names node {NumberText.Of(partner)} as its partner, which does not name it back"
            );
        if (other[3] != -values[3])
            throw source.Error(line, $"the load of node {node} is not the opposite of its partner's");
        var customer = new Customer(NumberText.Of(node), node)
        {
            Demand = [isDelivery ? -values[3] : 0],
            PickedUpAt = isDelivery ? NumberText.Of(partner) : null,
            Window = new(values[4], values[5]),
            ServiceTime = values[6],
        };
        return ProblemCheck.Fault(customer) is { } fault ? throw source.Error(line, $"node {node}: {fault}") : customer;
    }

    private Travel Plane() =>
        Travel.Euclidean(
            nodes.Select(node => new Point(node.Values[1], node.Values[2])),
            options.Arcs ?? default,
            options.Speed ?? 1
        );

    private Travel Roads()
    {
        if (options.Speed is not null)
            throw source.Error("--speed does not apply to an explicit matrix");
        if (edges.Count != (long)nodes.Count * nodes.Count)
            throw source.Error(
                $"EDGES has {edges.Count} values, and {nodes.Count} nodes need {(long)nodes.Count * nodes.Count}"
            );
        Point[] places = [.. nodes.Select(node => new Point(node.Values[2], node.Values[1]))];
        return Travel.Adopt(nodes.Count, [.. edges], null, places, geographic: places.All(Degrees.IsOnEarth));
    }
}
