using System.Text.Json;
using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>
/// GgaFast's own problem format, as docs/problem.schema.json specifies it. An unknown field is refused, because it may
/// be a misspelt rule.
/// </summary>
internal sealed class ProblemJson(JsonField root, ReadOptions options)
{
    private const int Version = 1;

    private const string CustomerFields =
        "id name location demand pickup pickedUpAt window windows lateAfter costPerLateness releaseTime "
        + "serviceTime setupTime serviceTimes setupTimes skills prize priority fields "
        + "allowedVehicles preferredVehicle preferenceCost group after position status doneAt";

    private const string VehicleFields =
        "id count category capacity start end shift fixedCost costPerDistance costPerTravelTime costPerDuration costPerWorkTime skills "
        + "maxDuration maxDistance maxTravelTime maxStops speedFactor profile breaks reloadAt reloadTime maxReloads "
        + "endEmpty breakAfterDriving breakAfterWork breakDuration traffic fields outOfService";

    private readonly Dictionary<string, int> places = [];

    public static ParsedProblem Read(JsonField root, ReadOptions options) => new ProblemJson(root, options).Read();

    private ParsedProblem Read()
    {
        if (!root.Has("format") || root["format"].Text() != "ggafast-problem")
            throw OtherFormats.RefusalOf(root);
        if (root["version"].Required().Whole() != Version)
            throw root["version"].Error($"this release of GgaFast reads version {Version}");
        (options.Roads is null ? options : options with { TimeUnit = null }).RefuseTableOptions(
            root.Source,
            "GgaFast's JSON format"
        );
        root.AllowOnly(
            "$schema format version name locations rounding speed distances durations durationsByTime costs traffic "
                + "profiles customers vehicleTypes balance"
        );

        JsonField[] locations = root["locations"].Required().Items();
        foreach (var (index, location) in locations.Index())
        {
            location.AllowOnly("id x y latitude longitude");
            if (!places.TryAdd(location["id"].Required().Text()!, index))
                throw location["id"].Error("the id is repeated");
        }

        Customer[] customers = root["customers"]
            .Required()
            .Identified(ReadCustomer, customer => customer.Id, ProblemCheck.Fault);
        VehicleType[] types = root["vehicleTypes"]
            .Required()
            .Identified(ReadVehicleType, type => type.Id, ProblemCheck.Fault);
        types = WithCategories(types, customers);
        ReplanOptions news = JsonNews.Read(root);
        HashSet<string> closed = options.Now is null
            ? [.. customers.Where(news.IsClosed).Select(customer => customer.Id)]
            : [];
        customers =
        [
            .. from customer in customers
            where !closed.Contains(customer.Id)
            select closed.Contains(customer.After ?? "") ? customer with { After = null } : customer,
        ];
        if (closed.Count > 0)
            root.Source.Notes.Add($"{closed.Count} of the customers are done or cancelled, and left out");
        if (options.Now is null)
            types = Array.ConvertAll(types, type => type.OutOfServiceFrom(news.OutOfServiceFrom(type)));

        Problem Build()
        {
            Travel travel = ReadTravel(locations);
            return new(
                travel,
                customers.Select(options.Override),
                options.Override(root.Source, WithProfiles(types, travel)),
                BalancesIn(root["balance"])
            );
        }

        return new(root.Source, "json", Build)
        {
            DepotIds = places.ToDictionary(place => place.Value, place => place.Key),
            ClosedIds = closed,
            Replan = options.Now is null ? null : news,
        };
    }

    private Customer ReadCustomer(JsonField item)
    {
        item.AllowOnly(CustomerFields);
        if (item["window"].Exists && item["windows"].Exists)
            throw item["windows"].Error("give either window or windows");
        if (item["lateAfter"].Exists != item["costPerLateness"].Exists)
            throw item.Error("a soft window needs both lateAfter and costPerLateness");
        TimeWindow[] windows = item["windows"].Exists ? item["windows"].Windows() : [item["window"].Window()];
        string id = item["id"].Required().Text()!;
        JsonField location = item["location"].Exists ? item["location"] : item["id"];
        return new(id, Place(location)!.Value)
        {
            Name = item["name"].Text(),
            Fields = TextsIn(item["fields"]),
            Demand = item["demand"].Numbers(),
            Pickup = item["pickup"].Numbers(),
            PickedUpAt = item["pickedUpAt"].Text(),
            Window = windows[0],
            LaterWindows = windows[1..],
            LateAfter = item["lateAfter"].Number() ?? double.PositiveInfinity,
            CostPerLateness = item["costPerLateness"].Number() ?? 0,
            ReleaseTime = item["releaseTime"].Number() ?? 0,
            SetupTime = item["setupTime"].Number() ?? 0,
            ServiceTimes = item["serviceTimes"].NumbersByName(),
            SetupTimes = item["setupTimes"].NumbersByName(),
            ServiceTime = item["serviceTime"].Number() ?? 0,
            Skills = item["skills"].Texts(),
            Prize = item["prize"].Number(),
            Priority = item["priority"].Whole() ?? 0,
            AllowedVehicles = item["allowedVehicles"].Texts(),
            PreferredVehicle = item["preferredVehicle"].Text(),
            PreferenceCost = item["preferenceCost"].Number(),
            Group = item["group"].Text(),
            After = item["after"].Text(),
            Position = item["position"].Text() switch
            {
                null => RoutePosition.Any,
                "first" => RoutePosition.First,
                "last" => RoutePosition.Last,
                _ => throw item["position"].Error("first or last is expected"),
            },
        };
    }

    private VehicleType ReadVehicleType(JsonField item)
    {
        item.AllowOnly(VehicleFields);
        if (
            !item["reloadAt"].Exists
            && (item["reloadTime"].Exists || item["maxReloads"].Number() > 0 || item["endEmpty"].Flag())
        )
            throw item["reloadAt"].Error("the field is missing; it names the location at which the vehicle reloads");
        int? start = item.Has("start") ? Place(item["start"]) : 0;
        return new(item["id"].Required().Text()!)
        {
            Count = item["count"].Whole(),
            Fields = TextsIn(item["fields"]),
            Capacity = item["capacity"].Numbers(),
            Start = start,
            End = item.Has("end") ? Place(item["end"]) : start,
            Shift = item["shift"].Window(),
            FixedCost = item["fixedCost"].Number() ?? 0,
            CostPerDistance = item["costPerDistance"].Number() ?? 1,
            CostPerTravelTime = item["costPerTravelTime"].Number() ?? 0,
            Skills = item["skills"].Texts(),
            MaxDuration = item["maxDuration"].Number() ?? double.PositiveInfinity,
            MaxDistance = item["maxDistance"].Number() ?? double.PositiveInfinity,
            MaxTravelTime = item["maxTravelTime"].Number() ?? double.PositiveInfinity,
            MaxStops = item["maxStops"].Whole(),
            CostPerDuration = item["costPerDuration"].Number() ?? 0,
            CostPerWorkTime = item["costPerWorkTime"].Number() ?? 0,
            Category = item["category"].Text(),
            SpeedFactor = item["speedFactor"].Number() ?? 1,
            Breaks = [.. item["breaks"].Items().Select(ReadBreak)],
            ReloadAt = Place(item["reloadAt"]),
            ReloadTime = item["reloadTime"].Number() ?? 0,
            MaxReloads = item["maxReloads"].Whole(),
            EndsEmpty = item["endEmpty"].Flag(),
            BreakAfterDriving = item["breakAfterDriving"].Number() ?? double.PositiveInfinity,
            BreakAfterWork = item["breakAfterWork"].Number() ?? double.PositiveInfinity,
            BreakDuration = item["breakDuration"].Number() ?? 0,
            Traffic = JsonTraffic.Changes(item["traffic"].Exists ? item["traffic"] : root["traffic"]),
        };
    }

    private static OrderedDictionary<string, string> TextsIn(JsonField fields)
    {
        if (fields.Exists && fields.Value.ValueKind != JsonValueKind.Object)
            throw fields.Error("an object of texts is expected");
        return new(fields.Names.Select(name => KeyValuePair.Create(name, fields[name].Text() ?? "")));
    }

    private static Balance[] BalancesIn(JsonField spreads)
    {
        if (spreads.Exists)
            spreads.AllowOnly(BalanceOption.Measures);
        return
        [
            .. spreads.Names.Select(name => new Balance(
                Enum.Parse<BalanceMeasure>(name, ignoreCase: true),
                spreads[name].Required().Number()!.Value
            )),
        ];
    }

    private static DriverBreak ReadBreak(JsonField item, int index)
    {
        item.AllowOnly("id duration window windows maxLoad ifWorking");
        return new(item["id"].Text() ?? NumberText.Of(index + 1), item["duration"].Required().Number()!.Value)
        {
            Windows =
            [
                .. item["window"].Exists ? [item["window"].Window()] : Array.Empty<TimeWindow>(),
                .. item["windows"].Windows(),
            ],
            MaxLoad = item["maxLoad"].Numbers(),
            IfWorking = item["ifWorking"].Flag(),
        };
    }

    /// <summary>A vehicle type without a category is known by its id. A name that no type has is more likely a slip than not.</summary>
    private VehicleType[] WithCategories(VehicleType[] types, Customer[] customers)
    {
        HashSet<string> named =
        [
            .. customers.SelectMany(customer => customer.ServiceTimes.Keys.Concat(customer.SetupTimes.Keys)),
        ];
        foreach (string name in named.Except(types.Select(type => type.Category ?? type.Id)))
            throw root["customers"]
                .Error(
                    $"a service or setup time is given for {InputException.Quote(name)}, which is no vehicle type's category or id"
                );
        return Array.ConvertAll(types, type =>
            type.Category is null && named.Contains(type.Id) ? type with { Category = type.Id } : type
        );
    }

    private VehicleType[] WithProfiles(VehicleType[] types, Travel usual)
    {
        Dictionary<string, Travel> profiles = root["profiles"]
            .Names.ToDictionary(
                name => name,
                name =>
                {
                    root["profiles"][name].AllowOnly("distances durations durationsByTime costs");
                    return ReadMatrices(root["profiles"][name], [], geographic: false)
                        ?? throw root["profiles"][name].Error("distances or durations are expected");
                }
            );
        Travel? Own(JsonField profile)
        {
            if (profile.Text() is not { } name)
                return null;
            if (profiles.TryGetValue(name, out Travel? given))
                return given;
            if (options.Roads is not { WasAsked: true })
                throw profile.Error($"there is no profile {InputException.Quote(name)}");
            return name == options.Roads.UsualProfile ? null : FromRouter(usual.Points, name);
        }
        return
        [
            .. types.Zip(root["vehicleTypes"].Items(), (type, item) => type with { Travel = Own(item["profile"]) }),
        ];
    }

    /// <summary>Null if the object has neither distances nor durations.</summary>
    private Travel? ReadMatrices(JsonField owner, Point[] points, bool geographic)
    {
        (double Time, double[] Durations)[] byTime = JsonTraffic.Matrices(owner, places.Count);
        double[]? durations = owner["durations"].Matrix(places.Count)
            ?? (byTime.Length > 0 ? [.. byTime[0].Durations] : null);
        double[]? costs = owner["costs"].Matrix(places.Count);
        if ((owner["distances"].Matrix(places.Count) ?? durations) is not { } distances)
            return costs is null
                ? null
                : throw owner["costs"].Error("a matrix of costs needs one of distances or durations");
        var travel = Travel.Adopt(places.Count, distances, durations, points, geographic);
        if (byTime.Length > 0)
            travel = MendedTraffic.Noted(travel.WithDurationsAt(byTime), root.Source);
        return costs is null ? travel : travel.WithCosts(costs);
    }

    private int? Place(JsonField field)
    {
        if (field.Text() is not { } id)
            return null;
        return places.TryGetValue(id, out int place)
            ? place
            : throw field.Error($"there is no location {InputException.Quote(id)}");
    }

    private Travel ReadTravel(JsonField[] locations)
    {
        bool geographic = locations.Any(location => location.Has("latitude") || location.Has("longitude"));
        List<Point> points = ReadPoints(
            locations,
            geographic,
            needed: !root["durations"].Exists && !root["distances"].Exists && !root["durationsByTime"].Exists
        );
        double? speed = options.Speed ?? root["speed"].Number();
        if (ReadMatrices(root, [.. points], geographic) is { } roads)
            return speed is null ? roads : throw root.Error("a speed and a matrix both set the travel times; give one");
        if (geographic && speed is null && options.Roads is not null)
            return FromRouter(points, profile: null);
        if (geographic && speed is null)
            throw root["speed"]
                .Error("latitudes and longitudes need a speed, in km for each unit of time, a matrix, or --router");
        if (geographic)
            return Travel.GreatCircle(points, speed!.Value);
        ArcRounding declared = ArcRounding.Named(root["rounding"].Text() ?? "exact")
            ?? throw root["rounding"].Error("exact, dimacs, round or thousandth is expected");
        return Travel.Euclidean(points, options.Arcs ?? declared, speed ?? 1);
    }

    /// <summary>In kilometres, as great circles are.</summary>
    private Travel FromRouter(IReadOnlyList<Point> points, string? profile)
    {
        TimeUnit unit = options.TimeUnit
            ?? throw root.Error("its times have no unit, and a router's are seconds; give --time-unit");
        string NameOf(int location) => $"location {places.First(place => place.Value == location).Key}";
        return options.Roads!.Between(root.Source, points, NameOf, new(Seconds: (int)unit, Metres: 1000), profile);
    }

    private static List<Point> ReadPoints(JsonField[] locations, bool geographic, bool needed)
    {
        string x = geographic ? "longitude" : "x";
        string y = geographic ? "latitude" : "y";
        if (!needed && !locations.Any(location => location.Has(x)))
            return [];
        List<Point> points =
        [
            .. locations.Select(location => new Point(
                location[x].Required().Number()!.Value,
                location[y].Required().Number()!.Value
            )),
        ];
        if (geographic && Degrees.FirstMisplaced(points) is var (index, cause))
            throw locations[index].Error(cause);
        return points;
    }
}
