using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Benchmarks;

/// <summary>Solomon's format: a fleet line, then seven numbers for each node. The lowest-numbered node is the depot, and headers are optional.</summary>
internal static class SolomonReader
{
    private static readonly string[] Columns = ["the number", "x", "y", "the demand", "the ready time", "the due date", "the service time"];

    public static bool Matches(Source source)
    {
        string[][] lines = [.. source.HeadLines.Take(60).Select(WordReader.Split)];
        int first = Array.FindIndex(lines, words => words.Length >= Columns.Length && words.All(word => WordReader.IsNumber(word, out _)));
        bool hasFleet = lines.Any(words => words is [var number, var capacity] && Is(number, "number") && Is(capacity, "capacity"));
        return hasFleet || (first >= 0 && (lines[..first].Any(words => words is [var a, var b] && WordReader.IsNumber(a, out _) && WordReader.IsNumber(b, out _)) || !StopTable.HasHeader(source)));
    }

    public static ProblemFile Read(Source source, ReadOptions options)
    {
        options.RefuseTableOptions(source, "Solomon's format", "--speed");
        (double? vehicles, double? capacity, SortedDictionary<int, (int Line, double[] Values)> rows) = Parse(source);
        if (rows.Count == 0)
            throw source.Error("there is no depot: a line of seven numbers is expected for each node");
        int depotNumber = rows.Keys.First();
        (int depotLine, double[] depot) = rows[depotNumber];
        if (depot[3] != 0)
            throw source.Error(depotLine, $"node {depotNumber} comes first and so is the depot, but it has a demand of {Figure.Of(depot[3])}");

        List<Customer> customers = [];
        foreach (var (number, (line, row)) in rows.Skip(1))
        {
            customers.Add(new(Figure.Of(number), customers.Count + 1) { Demand = [row[3]], Window = new(row[4], row[5]), ServiceTime = row[6] });
            if (ProblemCheck.Fault(customers[^1]) is { } fault)
                throw source.Error(line, $"customer {number}: {fault}");
        }

        if (capacity is null && options.Capacity is null && customers.Any(customer => customer.Demand[0] > 0))
            throw source.Error("the customers have demands, but the file gives no vehicle capacity; give --capacity");
        if (vehicles is null && options.Vehicles is null)
            source.Notes.Add("the file gives no number of vehicles, so as many are used as needed");
        if (depot[6] > 0)
            source.Notes.Add($"the depot's service time of {Figure.Of(depot[6])} is spent before each departure");
        var type = new VehicleType("vehicle") { Count = (int?)vehicles, Capacity = capacity is double most ? [most] : [], Shift = new(depot[4] + depot[6], depot[5]) };
        if (ProblemCheck.Fault(type) is { } depotFault)
            throw source.Error(depotLine, $"the depot: {depotFault}");
        IEnumerable<Point> points = rows.Values.Select(row => new Point(row.Values[1], row.Values[2]));
        return new(source, "solomon", () => new(Travel.Euclidean(points, options.Rounding ?? default, options.Speed ?? 1), customers, options.Override(source, [type])))
        {
            Numbers = [.. rows.Keys.Skip(1).Select(number => number - depotNumber)],
            DepotIds = { [0] = Figure.Of(depotNumber) },
        };
    }

    private static (double? Vehicles, double? Capacity, SortedDictionary<int, (int Line, double[] Values)> Rows) Parse(Source source)
    {
        double? vehicles = null, capacity = null;
        SortedDictionary<int, (int Line, double[] Values)> rows = [];
        using var reader = new WordReader(source);
        for (reader.Next(); !reader.AtEnd;)
        {
            int line = reader.Line;
            List<string> words = reader.TakeLine();
            int numbers = words.Count(word => WordReader.IsNumber(word, out _));
            if (numbers == 2 && words.Count == 2 && capacity is null && (rows.Count == 0 || reader.AtEnd || !WordReader.IsNumber(reader.Word, out _)))
            {
                (vehicles, capacity) = (Whole(source, line, reader.Number(words[0], line, ""), "the number of vehicles"), reader.Number(words[1], line, ""));
            }
            else if (numbers == 1 && words.Count <= 3 && WordReader.IsNumber(words[^1], out double value) && words.Count > 1 && (Is(words[^2], "capacity") || Is(words[^2], "number") || Is(words[^2], "vehicles")))
            {
                if (Is(words[^2], "capacity"))
                    capacity = value;
                else
                    vehicles = Whole(source, line, value, "the number of vehicles");
            }
            else if (2 * numbers > words.Count && (rows.Count > 0 || words.Count > 3) && words[0][0] != '#')
            {
                if (words.Count != Columns.Length)
                    throw source.Error(line, $"there are {words.Count} values, and a node has 7: number, x, y, demand, ready time, due date and service time");
                double[] values = [.. words.Select((word, column) => reader.Number(word, line, Columns[column]))];
                int number = Whole(source, line, values[0], Columns[0]);
                if (!rows.TryAdd(number, (line, values)))
                    throw source.Error(line, $"node {number} is repeated; it is also on line {rows[number].Line}");
                if (rows.Count > Limits.Customers + 1)
                    throw source.Error(line, Limits.TooManyStops);
            }
            else if (rows.Count > 0 && WordReader.IsNumber(words[0], out _))
            {
                throw source.Error(line, "a node's line must hold seven numbers");
            }

            if (capacity < 0)
                throw source.Error(line, "the capacity is negative");
        }

        return (vehicles, capacity, rows);
    }

    private static int Whole(Source source, int line, double value, string what) =>
        value is >= 0 and <= int.MaxValue && double.IsInteger(value) ? (int)value : throw source.Error(line, $"{what} is {Figure.Of(value)}, and must be a whole number from 0");

    private static bool Is(string word, string keyword) => word.Equals(keyword, StringComparison.OrdinalIgnoreCase);
}
