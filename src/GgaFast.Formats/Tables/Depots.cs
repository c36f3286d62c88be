using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>Which places of a table of stops are depots.</summary>
internal sealed class Depots
{
    private readonly StopRows stops;
    private readonly Table table;
    private readonly List<Customer> places;
    private readonly TableTravel travel;
    private readonly ReadOptions options;
    private readonly Column? kind;

    /// <summary>The places that come from a file of depots.</summary>
    private readonly int[] fromFile;
    private readonly List<string> idsInFile;
    private readonly Dictionary<Point, int> added = [];
    private int? home;

    public Depots(StopRows stops, StopRows? file, List<Customer> places, TableTravel travel, ReadOptions options)
    {
        this.stops = stops;
        this.places = places;
        this.travel = travel;
        this.options = options;
        table = stops.Table;
        idsInFile = file?.Ids ?? [];
        fromFile = [.. Enumerable.Range(table.Rows.Count, places.Count - table.Rows.Count)];
        kind = Array.Find(table.With(StopRoles.Kind), column => MarkedBy(column).Any());
        table.Use(kind);
        IEnumerable<int> named = Rows.Where(row => IsJustDepot(places[row].Id) || IsJustDepot(places[row].Name));
        All = [.. kind is null ? [] : MarkedBy(kind), .. named, .. fromFile];
    }

    /// <summary>The places that are marked as depots; after <see cref="Complete"/>, also those that vehicles use.</summary>
    public HashSet<int> All { get; }

    /// <summary>The depot of vehicles that name none. It is sought only if there is such a vehicle.</summary>
    public int Home => home ??= options.Depot is { } wanted && fromFile.Length == 0 ? Given(wanted) : Found();

    /// <summary>Whether there can be places that no table has.</summary>
    public bool TakePlaces => travel.TakesDepot;

    public bool AreDegrees => travel.AreDegrees;

    private IEnumerable<int> Rows => Enumerable.Range(0, table.Rows.Count);

    /// <summary>Null if no row has the id. One that both files have means the depot.</summary>
    public int? LocationOf(string id)
    {
        if (idsInFile.IndexOf(id) is int depot and >= 0)
            return fromFile[depot];
        return stops.Ids.IndexOf(id) is int stop and >= 0 ? stop : null;
    }

    public double LoadingTimeAt(int depot) => places[depot].ServiceTime;

    /// <summary>The depot at some coordinates. It gets the id if it is the first there.</summary>
    public int At(Point place, string id, Func<string, InputException> refusal)
    {
        if (added.TryAdd(place, places.Count))
        {
            travel.Add(place, refusal);
            places.Add(new(id, places.Count));
        }

        return added[place];
    }

    public void Complete(VehicleType[] types)
    {
        HashSet<int> used = [.. types.SelectMany(type => new[] { type.Start, type.End, type.ReloadAt }).OfType<int>()];
        All.UnionWith(used);
        foreach (int depot in All.Where(depot => places[depot].HasLoad))
            IgnoreLoad(depot);
        NoticeSecondDepots();
        if (All.Except(used).ToArray() is [_, ..] idle)
            table.Source.Warn(
                $"no vehicle starts at the depot {Names(idle)}, which is left out; --fleet gives each vehicle its depot"
            );
        RefuseStopsTiedToDepots();
    }

    private static bool IsYes(string cell) => Answers.Of(cell) == true;

    private static bool IsNo(string cell) => Contents.IsEmpty(cell) || Answers.Of(cell) == false;

    private static bool IsJustDepot(string? text) => string.Equals(text, "depot", StringComparison.OrdinalIgnoreCase);

    /// <summary>Only --depot settles that a row with a load is no order.</summary>
    private void IgnoreLoad(int depot)
    {
        Customer place = places[depot];
        string sight = $"{place.Id} is a depot, but it has a demand";
        if (options.Depot is not { } named || (named != place.Id && named != place.Name))
            throw table.Error(
                table.Rows[depot],
                $"{sight}; clear that, or give --depot {InputException.ForShell(place.Id)} to have it ignored"
            );
        table.Source.Warn($"in row {table.Rows[depot].Number}, {sight}, which is ignored");
        places[depot] = place with { Demand = [], Pickup = [] };
    }

    private string Names(IEnumerable<int> depots) =>
        InputException.Quote(depots.Order().Select(depot => places[depot].Id), most: 5);

    /// <summary>A column named "depot" may be a flag, or say which depot a stop belongs to.</summary>
    private IEnumerable<int> MarkedBy(Column column)
    {
        bool isFlag = column.Key == "isdepot" || (column.Key == "depot" && table.Cells(column).Any(IsNo));
        bool Marks(int row)
        {
            string cell = table.Rows[row][column.Index];
            bool isCertain = Spelling.Key(cell) is "depot" or "warehouse";
            bool byWord = isCertain || (HeaderWords.Is("depot", cell) && !places[row].HasLoad);
            return (isFlag && IsYes(cell)) || (column.Key != "depot" && byWord);
        }

        return Rows.Where(Marks);
    }

    /// <summary>Rows such as "North depot" or "Lager" that have no load, and whose type does not call them something else.</summary>
    private IEnumerable<int> NamedLikeDepots()
    {
        bool SaysDepot(string? text) => text is not null && HeaderWords.Mentions("words", "depot", text);
        bool HasOtherType(int row) => kind is not null && table.Rows[row][kind.Index].Length > 0;
        return Rows.Where(row =>
            !places[row].HasLoad && !HasOtherType(row) && (SaysDepot(places[row].Id) || SaysDepot(places[row].Name))
        );
    }

    /// <summary>Coordinates become one more place.</summary>
    private int Given(string wanted)
    {
        if ((places.Find(place => place.Id == wanted) ?? places.Find(place => place.Name == wanted)) is { } named)
            return named.Location;
        Point given = travel.DepotIn(wanted, InputException.Quote(places.Select(place => place.Id), most: 5));
        return At(given, "depot", cause => new($"--depot: {cause}"));
    }

    private int Found()
    {
        int[] marked = fromFile.Length > 0 ? fromFile : [.. All];
        if (marked.Length > 1)
            throw table.Source.Error(
                $"{marked.Length} rows are depots ({Names(marked)}); give --depot for one of them, or --fleet with each vehicle's depot"
            );
        if (fromFile is [var only])
            return only;
        int depot = marked.Length == 1 ? marked[0] : Unmarked();
        table.Source.Notes.Add(
            $"the depot is {InputException.Quote(places[depot].Id)}, in row {table.Rows[depot].Number} (--depot changes that)"
        );
        return depot;
    }

    /// <summary>The row with id 0, or the first, unless it looks like an order; a row that is named like a depot comes before it.</summary>
    private int Unmarked()
    {
        int usual = Math.Max(0, places.FindIndex(place => Spelling.Narrow(place.Id) == "0"));
        int[] named = [.. NamedLikeDepots()];
        var look = new DepotLook(places, usual, stops.IdColumn);
        if (
            named.Contains(usual)
            && (
                look.OrderSign is null
                || HeaderWords.Is("depot", places[usual].Id)
                || HeaderWords.Is("depot", places[usual].Name)
            )
        )
            return usual;
        if (
            named is [var other]
            && !look.HasDepotSigns
            && new DepotLook(places, other, idColumn: null).OrderSign is null
        )
            return other;
        if (look.OrderSign is { } sign)
        {
            string example = places[usual].HasLoad
                ? "in the table"
                : $"(--depot {InputException.ForShell(places[usual].Id)})";
            string coordinates = travel.TakesDepot
                ? $", with its coordinates (--depot {travel.DepotPattern}), or with a file of depots"
                : "";
            throw table.Source.Error(
                $"no row is marked as the depot, and {(usual == 0 ? "the first" : "the one with id 0")} {sign}; "
                    + $"give --depot with the depot's id {example}{coordinates}"
            );
        }

        if (!look.HasDepotSigns)
            table.Source.Warn(
                $"no row is marked as the depot, so the first, {Names([usual])}, is taken for it and is not served; --depot names another"
            );
        return usual;
    }

    /// <summary>Where the stops have loads, a row without one that is named like a depot is one. Elsewhere it may be a shop.</summary>
    private void NoticeSecondDepots()
    {
        int[] others = [.. NamedLikeDepots().Except(All)];
        if (others.Length == 0)
            return;
        if (places.Exists(place => place.HasLoad))
            All.UnionWith(others);
        else
            table.Source.Warn(
                $"{Names(others)} is named like a depot, and is served as a stop; a column 'type' with 'depot' in it leaves it out"
            );
    }

    private void RefuseStopsTiedToDepots()
    {
        if (All.Count < 2)
            return;
        HashSet<string?> names = [.. All.SelectMany(depot => new[] { places[depot].Id, places[depot].Name })];
        foreach (Column column in table.With(StopRoles.Kind).Where(column => column.Key == "depot"))
        {
            bool isFlag = table.Cells(column).All(cell => IsYes(cell) || IsNo(cell));
            SheetRow? tied = table
                .Rows.Where((row, index) => !All.Contains(index) && names.Contains(row[column.Index]))
                .FirstOrDefault();
            if (tied is not null && !isFlag)
                throw table.Error(
                    tied,
                    column,
                    "stops tied to a depot by name are not supported; "
                        + "give the stop and the depot's vehicles a skill, "
                        + $"or give {table.Option(column, HeaderMatcher.Ignore)}"
                );
        }
    }
}
