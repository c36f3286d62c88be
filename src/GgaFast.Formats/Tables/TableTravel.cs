using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Tables;

/// <summary>The arcs of a table of stops: straight lines, great circles, or road matrices.</summary>
internal sealed class TableTravel
{
    private readonly Source source;
    private readonly ReadOptions options;
    private readonly bool geographic;
    private readonly bool isOneTable;

    /// <summary>Null if a matrix gives the arcs and the table has no complete coordinates.</summary>
    private readonly List<Point>? points;

    public TableTravel(Table stops, Table? depots, ReadOptions options)
    {
        this.options = options;
        source = stops.Source;
        isOneTable = depots is null;
        Timed = new(source, options);
        Coordinates[] tables = [.. new[] { stops, depots }.OfType<Table>().Select(table => new Coordinates(table))];
        geographic = tables[0].AreDegrees;
        if (HasMatrix && !tables.All(table => table.AreComplete))
        {
            Array.ForEach(tables, table => table.LeaveUnused());
            return;
        }

        points = [.. tables.SelectMany(table => table.Read())];
        if (tables[^1].AreDegrees != geographic)
            throw depots!.Source.Error(
                $"the depots need {(geographic ? "latitudes and longitudes" : "x and y")}, as the stops have"
            );
        if (!HasMatrix)
            tables[0].QuestionPlane(points);
    }

    public TimedMatrices Timed { get; }

    /// <summary>The unit of the distances, if it is known. <see cref="Read"/> sets it.</summary>
    public Measure? Unit { get; private set; }

    public bool HasDistances { get; private set; } = true;

    /// <summary>Whether --depot can add a place.</summary>
    public bool TakesDepot => !HasMatrix;

    public bool AreDegrees => geographic;

    /// <summary>Whether <see cref="Read"/> has asked for a speed.</summary>
    public bool LacksSpeed { get; private set; }

    public string DepotPattern => geographic ? "latitude,longitude" : "x,y";

    public bool UsesRouter => options.Roads is not null && geographic && !HasMatrix && options.Speed is null;

    private bool HasMatrix => options.Matrices.Count > 0;

    /// <summary>A speed in km/h, or a matrix in seconds, needs a unit for the table's times even where the table states none.</summary>
    public void SettleUnit(TableTimes times)
    {
        if (HasMatrix)
            times.Unit ??= options.MatrixUnit;
        else if (geographic && times.Unit is null)
            times.AssumeMinutes();
    }

    /// <summary>Adds a place after all others. Only a table that <see cref="TakesDepot"/> can.</summary>
    public void Add(Point place, Func<string, InputException> refusal)
    {
        points!.Add(place);
        if (geographic && Degrees.FirstMisplaced(points) is var (_, cause))
            throw refusal(cause);
    }

    /// <summary>The coordinates that --depot gives.</summary>
    public Point DepotIn(string text, string someIds)
    {
        string unknown =
            $"--depot {InputException.Quote(text)} is no id or name in the table, whose ids are {someIds}; it is no file";
        if (!TakesDepot)
            throw source.Error($"{unknown} either");
        string[] words = Spelling.Narrow(text).Split([',', ';', ' '], StringSplitOptions.RemoveEmptyEntries);
        if (
            words.Length != 2
            || !WordReader.IsNumber(words[0], out double first)
            || !WordReader.IsNumber(words[1], out double second)
        )
            throw source.Error($"{unknown}, and not {DepotPattern} either");
        return geographic ? new(second, first) : new(first, second);
    }

    /// <param name="times">The table's unit of time.</param>
    /// <param name="places">The stops and depots.</param>
    /// <param name="timeMatters">A rule depends on travel times, so a wrong unit would give a wrong plan.</param>
    public Func<Travel> Read(TableTimes times, List<Customer> places, bool timeMatters)
    {
        if (UsesRouter)
        {
            Unit = Measure.Kilometre;
            return () => FromRouter(options.Roads!.UsualProfile, times, places);
        }

        if (!HasMatrix)
            return FromCoordinates(times);
        var (roads, byTime) = Timed.AreGiven
            ? Timed.Read(PlacesInOrder(places), times)
            : (MatrixReader.Read(source, options, PlacesInOrder(places), times.Unit, timeMatters), []);
        Unit = roads.DistanceUnit;
        HasDistances = roads.Distances is not null;
        Travel Adopt() =>
            Travel.Adopt(
                places.Count,
                roads.Distances ?? roads.Durations!,
                roads.Durations,
                points?.ToArray(),
                geographic
            );
        Travel InTraffic() =>
            byTime.Length == 0 ? Adopt() : MendedTraffic.Noted(Adopt().WithDurationsAt(byTime), source);
        return () => roads.Costs is null ? InTraffic() : InTraffic().WithCosts(roads.Costs);
    }

    /// <summary>The roads of a vehicle type's profile; null if they are the problem's own.</summary>
    public Travel? OfProfile(string profile, TableTimes times, List<Customer> places)
    {
        if (!UsesRouter)
            throw source.Error(
                "the fleet names profiles for the router, but a speed or a matrix sets the travel times; give one or the other"
            );
        return profile == options.Roads!.UsualProfile ? null : FromRouter(profile, times, places);
    }

    /// <summary>The matrix of one vehicle type, with its distances in the unit of the others.</summary>
    public Travel ReadOwn(string path, TableTimes times, List<Customer> places)
    {
        ReadOptions ofType = options with { Matrices = [path], Speed = null };
        RoadMatrices roads = MatrixReader.Read(source, ofType, PlacesInOrder(places), times.Unit, timeMatters: true);
        if (roads.Distances is not null != HasDistances)
        {
            string cause = HasDistances ? "no distances, and --matrix has them" : "distances, and --matrix has none";
            throw new InputException($"{path}: it has {cause}; give both the same");
        }
        double[]? distances = roads
            .Distances?.Select(distance => Measure.Convert(distance, roads.DistanceUnit, Unit))
            .ToArray();
        return Travel.Adopt(places.Count, distances ?? roads.Durations!, roads.Durations);
    }

    /// <summary>Rows with the same coordinates become one location, at which the setup is spent once.</summary>
    public IEnumerable<Customer> AtSharedLocations(IEnumerable<Customer> stops)
    {
        Dictionary<Point, int> firstAt = [];
        foreach (Customer stop in stops)
            yield return points is null || firstAt.TryAdd(points[stop.Location], stop.Location)
                ? stop
                : stop with
                {
                    Location = firstAt[points[stop.Location]],
                };
    }

    private MatrixPlaces PlacesInOrder(List<Customer> places) =>
        new([.. places.Select(place => place.Id)], geographic ? points : null) { AreInOneTable = isOneTable };

    /// <summary>A table that is still in doubt will be refused, and is not worth the asking.</summary>
    private Travel FromRouter(string profile, TableTimes times, List<Customer> places)
    {
        if (source.Findings.Doubts.Count > 0)
            return Travel.GreatCircle(points!, speed: 1);
        var units = new TravelUnits(Seconds: (int)times.Unit!.Value, Metres: 1000);
        return options.Roads!.Between(source, points!, location => $"stop {places[location].Id}", units, profile);
    }

    private Func<Travel> FromCoordinates(TableTimes times)
    {
        bool hourly = geographic || times.Style.IsClock;
        double given = options.Speed ?? 1;
        double speed = hourly ? given * (int)times.Unit!.Value / 3600 : given;
        LacksSpeed = hourly && options.Speed is null;
        if (LacksSpeed)
            source.Doubt(
                "travel times cannot be worked out from coordinates alone; "
                    + $"give --speed in {(geographic ? "km/h" : "units of distance per hour")}, "
                    + $"or --matrix{(geographic ? " or --router" : "")}"
            );
        else if (geographic)
            source.Notes.Add($"distances are great circles in km, driven at {NumberText.Of(given)} km/h");
        else
            source.Notes.Add(
                $"distances are straight lines, driven at {NumberText.Of(given)} per {(hourly ? "hour" : "unit of time")}"
            );
        Unit = geographic ? Measure.Kilometre : null;
        return () =>
            geographic ? Travel.GreatCircle(points!, speed) : Travel.Euclidean(points!, options.Arcs ?? default, speed);
    }
}
