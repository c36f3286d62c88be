using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Matches --capacity to the loads of a table, and checks that loads and capacities belong together.</summary>
internal sealed class Capacities(Table table, Column[] demands, List<Customer> places)
{
    private readonly Column[] asWritten = Table.AsWritten(demands);

    public IReadOnlyList<double>? InOrderOfLoads(ReadOptions options)
    {
        if (options.NamedCapacity is { } named)
            return ByName(named);
        if (options.Capacity is not { } capacity || capacity.Count < demands.Length)
            return options.Capacity;

        // Plain numbers follow the columns as the user sees them.
        double[] ordered = Array.ConvertAll(demands, demand => capacity[Array.IndexOf(asWritten, demand)]);
        QuestionOrder(ordered);
        return [.. ordered, .. capacity.Skip(demands.Length)];
    }

    public void Check(VehicleType[] types, UnusedColumns unused, FleetTable? fleet)
    {
        if (types.Any(type => type.Capacity.Count < demands.Length) && places.Exists(place => place.HasLoad))
        {
            string order = demands.Length > 1 ? $" with {demands.Length} values, for {Headers(asWritten)}" : "";
            string ignoring = string.Join(' ', asWritten.Select(column => table.Option(column, HeaderMatcher.Ignore)));
            table.Source.Doubt(
                $"the stops have demands, but no vehicle capacity is known; give --capacity{order} or --fleet, or {ignoring}"
            );
        }

        bool hasSpareCapacity =
            types.Any(type => type.Capacity.Count > demands.Length) || fleet?.HasSpareCapacity == true;
        if (!hasSpareCapacity)
            return;
        string cause =
            demands.Length == 0
                ? "a capacity is given, but no column is a load"
                : "there are more capacities than loads";
        if (!unused.QuestionLoads(cause, anyNumbers: demands.Length == 0) && demands.Length == 0)
            table.Source.Warn($"{cause}, so it limits nothing; --column HEADER=demand names one");
    }

    private static string Headers(Column[] columns) => string.Join(", ", columns.Select(column => column.Quoted));

    private double[] ByName(IReadOnlyDictionary<string, double> named)
    {
        var capacity = new double?[demands.Length];
        foreach (var (name, amount) in named)
        {
            int load = LoadNamed(name);
            if (capacity[load] is not null)
                throw table.Source.Error($"--capacity names {demands[load].Quoted} twice");
            capacity[load] = amount;
        }

        int missing = Array.IndexOf(capacity, null);
        if (missing >= 0)
            throw table.Source.Error(
                $"--capacity has no value for {demands[missing].Quoted}; add one, "
                    + $"or give {table.Option(demands[missing], HeaderMatcher.Ignore)}"
            );
        return Array.ConvertAll(capacity, amount => amount!.Value);
    }

    private int LoadNamed(string name)
    {
        Predicate<Column>[] tests =
        [
            column => HeaderMatcher.Names(name, column.Index, column.Header),
            column => column.Key == Spelling.Key(name),
            column => column.Load is { } load && load == HeaderWords.MeaningOf("loads", name),
        ];
        if (
            tests.Select(test => Array.FindAll(demands, test)).FirstOrDefault(found => found.Length == 1)
            is [var demand]
        )
            return Array.IndexOf(demands, demand);
        string loads =
            demands.Length == 0
                ? $"no column is a load, and there are {table.Headers}"
                : $"the loads are {Headers(asWritten)}";
        throw table.Source.Error(
            $"--capacity names {InputException.Quote(name)}, but {loads}; --column HEADER=demand names another"
        );
    }

    /// <summary>Two numbers that were given the wrong way round fit all stops once they are swapped.</summary>
    private void QuestionOrder(double[] given)
    {
        Customer[] loaded = [.. places.Where(place => place.HasLoad)];
        int InsertionAttempts(double[] capacity) =>
            loaded.Count(stop =>
                capacity
                    .Index()
                    .All(load => stop.DemandIn(load.Index) <= load.Item && stop.PickupIn(load.Index) <= load.Item)
            );
        int fitting = InsertionAttempts(given);
        if (fitting == loaded.Length)
            return;

        // If any order fits all, the one that gives the largest load the largest capacity does.
        double[] better = new double[given.Length];
        IEnumerable<int> bySize = Enumerable
            .Range(0, given.Length)
            .OrderBy(load => loaded.Max(stop => stop.DemandIn(load)));
        foreach (var (load, amount) in bySize.Zip(given.Order()))
            better[load] = amount;
        if (InsertionAttempts(better) < loaded.Length)
            return;

        string Named(double[] capacity) =>
            "--capacity "
            + InputException.ForShell(
                string.Join(
                    ',',
                    asWritten.Select(column =>
                        $"{column.Key}={NumberText.Of(capacity[Array.IndexOf(demands, column)])}"
                    )
                )
            );
        string message =
            $"--capacity follows the order of the columns ({Headers(asWritten)}), and then fits {fitting} of {loaded.Length} stops; "
            + $"to fit all, give {Named(better)}; if it is right as it is, give {Named(given)}";
        if (fitting == 0)
            table.Source.Doubt(message);
        else
            table.Source.Warn(message);
    }
}
