namespace GgaFast.Formats.Tables;

/// <summary>Which rows of a table of stops are depots.</summary>
internal sealed class Depots
{
    private readonly Table table;
    private readonly List<Customer> places;
    private readonly TableTravel travel;
    private readonly ReadOptions options;
    private int? home;

    public Depots(Table table, List<Customer> places, TableTravel travel, ReadOptions options)
    {
        this.table = table;
        this.places = places;
        this.travel = travel;
        this.options = options;
        RefuseOtherKindsOfRow();
        Column? kind = table.Find(StopRoles.Kind);
        bool isFlag = kind is not null && IsDepotFlag(kind);
        All = [.. Enumerable.Range(0, places.Count).Where(index => IsMarked(index, kind, isFlag))];
        if (kind is not null && All.Count == 0)
            table.Used.Remove(kind);
    }

    /// <summary>The rows that are marked as depots; after <see cref="Complete"/>, also those that vehicles use.</summary>
    public HashSet<int> All { get; }

    /// <summary>The depot of vehicles that name none. It is sought only if there is such a vehicle.</summary>
    public int Home => home ??= options.Depot is { } wanted ? Given(wanted) : Found();

    public void Complete(VehicleType[] types)
    {
        All.UnionWith(types.SelectMany(type => new[] { type.Start, type.End }).OfType<int>());
        foreach (int depot in All.Where(depot => places[depot].HasDemand))
            throw table.Error(table.Rows[depot], $"{places[depot].Id} is a depot, but it has a demand");
        RefuseStopsTiedToDepots();
    }

    private static bool IsYes(string cell) => cell.ToUpperInvariant() is "1" or "TRUE" or "YES" or "X";

    private static bool IsNo(string cell) => cell.ToUpperInvariant() is "" or "0" or "FALSE" or "NO";

    private static bool IsDepotWord(string? text) => string.Equals(text, "depot", StringComparison.OrdinalIgnoreCase);

    /// <summary>A column named "depot" may also say which depot a stop belongs to.</summary>
    private bool IsDepotFlag(Column kind) =>
        kind.Key == "isdepot" || (kind.Key == "depot" && table.Rows.Any(row => IsNo(row[kind.Index])));

    private bool IsMarked(int index, Column? kind, bool isFlag)
    {
        string cell = Table.Text(table.Rows[index], kind);
        bool byKind = kind?.Key != "depot" && cell.ToUpperInvariant() is "DEPOT" or "WAREHOUSE";
        return byKind || (isFlag && IsYes(cell)) || IsDepotWord(places[index].Id) || IsDepotWord(places[index].Name);
    }

    /// <summary>Coordinates become one more place.</summary>
    private int Given(string wanted)
    {
        if ((places.Find(place => place.Id == wanted) ?? places.Find(place => place.Name == wanted)) is { } named)
            return named.Location;
        travel.AddDepot(wanted);
        places.Add(new("depot", places.Count));
        return places.Count - 1;
    }

    private int Found()
    {
        if (All.Count > 1)
            throw table.Source.Error(
                $"{All.Count} rows are depots; give --depot for one of them, or --fleet with each vehicle's depot"
            );
        int depot = All.Count == 1 ? All.First() : Math.Max(0, places.FindIndex(place => place.Id == "0"));
        if (All.Count == 0 && places[depot].HasDemand)
            throw table.Source.Error(
                "no row is marked as the depot, and the first has a demand; give --depot with the depot's id or its coordinates"
            );
        table.Source.Notes.Add(
            $"the depot is {InputException.Quote(places[depot].Id)}, in row {table.Rows[depot].Number} (--depot changes that)"
        );
        return depot;
    }

    private void RefuseOtherKindsOfRow()
    {
        Column[] kinds = table.With(StopRoles.Kind);
        foreach (SheetRow row in table.Rows)
        {
            foreach (Column column in kinds)
            {
                string kind = string.Concat(row[column.Index].ToUpperInvariant().Where(char.IsLetter));
                if (kind is "PICKUP" or "PICKUPS" or "COLLECT" or "COLLECTION" or "BACKHAUL" or "BREAK" or "RELOAD")
                    throw table.Error(
                        row,
                        column,
                        $"a stop of type {InputException.Quote(row[column.Index])} is not supported"
                    );
            }
        }
    }

    private void RefuseStopsTiedToDepots()
    {
        if (All.Count < 2)
            return;
        HashSet<string?> names = [.. All.SelectMany(depot => new[] { places[depot].Id, places[depot].Name })];
        foreach (Column column in table.Columns.Where(column => column.Key == "depot"))
        {
            bool isFlag = table.Rows.TrueForAll(row => IsYes(row[column.Index]) || IsNo(row[column.Index]));
            SheetRow? tied = table
                .Rows.Where((row, index) => !All.Contains(index) && names.Contains(row[column.Index]))
                .FirstOrDefault();
            if (tied is not null && !isFlag)
                throw table.Error(
                    tied,
                    column,
                    "stops tied to a depot by name are not supported; give the stop and the depot's vehicles a skill"
                );
        }
    }
}
