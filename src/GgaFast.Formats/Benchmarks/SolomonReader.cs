using GgaFast.Formats.Reading;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Benchmarks;

/// <summary>
/// Solomon's format: a fleet line, then seven numbers for each node. The lowest-numbered node is the depot, and headers
/// are optional.
/// </summary>
internal sealed class SolomonReader(Source source, ReadOptions options)
{
    private static readonly string[] Columns =
    [
        "the number",
        "x",
        "y",
        "the demand",
        "the ready time",
        "the due date",
        "the service time",
    ];

    private readonly SortedDictionary<int, Node> nodes = [];
    private int? vehicles;
    private double? capacity;

    /// <summary>Rows of numbers may also be a table. They are Solomon's under a fleet line, or without a table's header.</summary>
    public static bool Matches(Source source, ReadOptions options)
    {
        string[][] lines = [.. source.HeadLines.Take(60).Select(WordReader.Split)];
        if (lines.Any(words => words is [var number, var capacity] && Is(number, "number") && Is(capacity, "capacity")))
            return true;
        int firstNode = Array.FindIndex(lines, words => words.Length >= Columns.Length && words.All(IsNumber));
        if (firstNode < 0)
            return false;
        return lines[..firstNode].Any(words => words.Length == 2 && words.All(IsNumber))
            || (options.Columns.Count == 0 && !StopTable.HasHeader(source));
    }

    public static ParsedProblem Read(Source source, ReadOptions options) => new SolomonReader(source, options).Read();

    private static bool IsNumber(string word) => WordReader.IsNumber(word, out _);

    private static bool Is(string word, string keyword) => word.Equals(keyword, StringComparison.OrdinalIgnoreCase);

    private ParsedProblem Read()
    {
        options.RefuseTableOptions(source, "Solomon's format");
        Parse();
        if (nodes.Count == 0)
            throw source.Error("there is no depot: a line of seven numbers is expected for each node");
        (int depotNumber, Node depot) = nodes.First();
        if (depot.Demand != 0)
            throw source.Error(
                depot.Line,
                $"node {depotNumber} comes first and so is the depot, but it has a demand of {NumberText.Of(depot.Demand)}"
            );

        Customer[] customers =
        [
            .. nodes.Skip(1).Select((node, index) => ToCustomer(node.Key, node.Value, location: index + 1)),
        ];
        if (capacity is null && options.Capacity is null && customers.Any(customer => customer.HasDemand))
            throw source.Error("the customers have demands, but the file gives no vehicle capacity; give --capacity");
        VehicleType type = ToVehicleType(depot);
        Travel Arcs() =>
            Travel.Euclidean(nodes.Values.Select(node => node.Place), options.Arcs ?? default, options.Speed ?? 1);
        return new(source, "solomon", () => new(Arcs(), customers, options.Override(source, [type])))
        {
            Numbers = [.. nodes.Keys.Skip(1).Select(number => number - depotNumber)],
            DepotIds = { [0] = NumberText.Of(depotNumber) },
        };
    }

    private Customer ToCustomer(int number, Node node, int location)
    {
        var customer = new Customer(NumberText.Of(number), location)
        {
            Demand = [node.Demand],
            Window = node.Window,
            ServiceTime = node.Service,
        };
        return ProblemCheck.Fault(customer) is { } fault
            ? throw source.Error(node.Line, $"customer {number}: {fault}")
            : customer;
    }

    private VehicleType ToVehicleType(Node depot)
    {
        if (vehicles is null && options.Vehicles is null)
            source.Notes.Add("the file gives no number of vehicles, so as many are used as needed");
        if (depot.Service > 0)
            source.Notes.Add(
                $"the depot's service time of {NumberText.Of(depot.Service)} is spent before each departure"
            );
        var type = new VehicleType("vehicle")
        {
            Count = vehicles,
            Capacity = capacity is double most ? [most] : [],
            Shift = depot.Window with { Start = depot.Window.Start + depot.Service },
        };
        return ProblemCheck.Fault(type) is { } fault ? throw source.Error(depot.Line, $"the depot: {fault}") : type;
    }

    private void Parse()
    {
        using var reader = new WordReader(source);
        foreach (var (line, words) in reader.Lines())
        {
            int numbers = words.Count(IsNumber);
            bool amongNodes = nodes.Count > 0 && !reader.AtEnd && WordReader.IsNumber(reader.Word, out _);
            if (numbers == 2 && words.Count == 2 && capacity is null && !amongNodes)
            {
                vehicles = Whole(line, reader.Number(words[0], line, ""), "the number of vehicles");
                capacity = reader.Number(words[1], line, "");
            }
            else if (numbers == 1 && IsSetting(words, "capacity"))
            {
                capacity = reader.Number(words[^1], line, "");
            }
            else if (numbers == 1 && (IsSetting(words, "number") || IsSetting(words, "vehicles")))
            {
                vehicles = Whole(line, reader.Number(words[^1], line, ""), "the number of vehicles");
            }
            else if (
                2 * numbers > words.Count
                && (nodes.Count > 0 || words.Count > 3)
                && words[0][0] is not ('#' or '/')
            )
            {
                AddNode(reader, line, words);
            }
            else if (nodes.Count > 0 && IsNumber(words[0]))
            {
                throw source.Error(line, "a node's line must hold seven numbers");
            }

            if (capacity < 0)
                throw source.Error(line, "the capacity is negative");
        }
    }

    /// <summary>A line such as "VEHICLE CAPACITY 200".</summary>
    private static bool IsSetting(List<string> words, string keyword) =>
        words.Count is 2 or 3 && Is(words[^2], keyword) && IsNumber(words[^1]);

    private void AddNode(WordReader reader, int line, List<string> words)
    {
        if (words.Count != Columns.Length)
            throw source.Error(
                line,
                $"there are {words.Count} values, and a node has 7: number, x, y, demand, ready time, due date and service time"
            );
        double[] values = [.. words.Select((word, column) => reader.Number(word, line, Columns[column]))];
        int number = Whole(line, values[0], Columns[0]);
        var node = new Node(
            line,
            Place: new(values[1], values[2]),
            Demand: values[3],
            Window: new(values[4], values[5]),
            Service: values[6]
        );
        if (!nodes.TryAdd(number, node))
            throw source.Error(line, $"node {number} is repeated; it is also on line {nodes[number].Line}");
        if (nodes.Count > Limits.Customers + 1)
            throw source.Error(line, Limits.TooManyStops);
    }

    private int Whole(int line, double value, string what)
    {
        if (value is < 0 or > int.MaxValue || !double.IsInteger(value))
            throw source.Error(line, $"{what} is {NumberText.Of(value)}, and must be a whole number from 0");
        return (int)value;
    }

    private sealed record Node(int Line, Point Place, double Demand, TimeWindow Window, double Service);
}
