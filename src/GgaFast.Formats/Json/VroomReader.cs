using System.Text.Json;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>What a VROOM answer repeats from its request.</summary>
/// <param name="Jobs">The request's jobs, in the order of the customers.</param>
/// <param name="Vehicles">Its vehicles, in the order of the vehicle types.</param>
/// <param name="Amounts">The load dimensions of the request; the problem may have one more, for max_tasks.</param>
/// <param name="HasDistances">Distances are known, in metres.</param>
internal sealed record VroomRequest(JsonElement[] Jobs, JsonElement[] Vehicles, int Amounts, bool HasDistances);

/// <summary>A request in VROOM's format. Each field of its API is honoured or refused by name.</summary>
internal sealed class VroomReader(JsonField root, Source source, ReadOptions options)
{
    private readonly List<Point> points = [];
    private readonly Dictionary<Point, int> known = [];
    private readonly Dictionary<int, Point> drawn = [];
    private readonly SortedSet<string> unknown = new(StringComparer.Ordinal);
    private int? matrixSize;

    public static bool Matches(JsonField root) => !root.Has("format") && (root.Has("jobs") || root.Has("shipments"));

    public static ProblemFile Read(JsonField root, Source source, ReadOptions options) => new VroomReader(root, source, options).Build();

    private ProblemFile Build()
    {
        options.RefuseTableOptions(source, "VROOM's format", "--speed");
        if (options.Capacity is not null || options.Vehicles is not null)
            throw source.Error("--capacity and --vehicles do not apply to a file in VROOM's format");
        JsonField[] jobs = root["jobs"].Items(), vehicles = root["vehicles"].Required().Items();
        RefuseWhatCannotBeHonoured(jobs, vehicles);
        JsonField matrices = root["matrices"][vehicles.FirstOrDefault() is { Exists: true } first ? first["profile"].Text() ?? "car" : "car"];
        JsonField durations = matrices["durations"].Exists ? matrices["durations"] : root["matrix"], costs = matrices["costs"];
        matrixSize = durations.Exists ? durations.Items().Length : null;
        if (!durations.Exists && root["matrices"].Names is [_, ..] profiles)
            throw matrices["durations"].Error($"the field is missing; the request has matrices for {string.Join(", ", profiles.Take(5).Select(profile => InputException.Quote(profile)))}");
        if (durations.Exists == options.Speed is not null)
            throw source.Error(durations.Exists ? "--speed and the request's matrices both set the travel times; give one" : "the request has no matrices, and GgaFast calls no routing engine; add \"matrices\", or give --speed in km/h for great-circle travel");
        bool hasDistances = !durations.Exists || matrices["distances"].Exists;
        if (costs.Exists && hasDistances)
            throw costs.Error("a matrix of costs is not supported together with distances");

        int amounts = vehicles.Select(vehicle => vehicle["capacity"].Numbers().Length).FirstOrDefault();
        bool countsTasks = vehicles.Any(vehicle => vehicle["max_tasks"].Exists);
        double[] Amounts(JsonField field) => !field.Exists ? new double[amounts] : field.Numbers() is var values && values.Length == amounts ? values
            : throw field.Error($"it has {values.Length} amounts, and the first vehicle's capacity has {amounts}");
        Customer[] customers = ProblemJson.Checked(root["jobs"], ProblemCheck.Fault, customer => customer.Id, job => new Customer(Id(job), Place(job, "location") ?? throw job.Error("the job has no location"))
        {
            Name = job["description"].Text(),
            Demand = [.. Amounts(job["delivery"].Exists ? job["delivery"] : job["amount"]), .. countsTasks ? [1.0] : Array.Empty<double>()],
            Window = job["time_windows"].Items() is [var window] ? window.Window() : TimeWindow.Always,
            ServiceTime = job["service"].Number() ?? 0,
            Skills = job["skills"].Texts(),
            Priority = job["priority"].Whole() ?? 0,
        });
        VehicleType[] types = ProblemJson.Checked(root["vehicles"], ProblemCheck.Fault, type => type.Id, vehicle =>
            Vehicle(vehicle, hasDistances, costs.Exists) with { Capacity = [.. Amounts(vehicle["capacity"]), .. countsTasks ? [vehicle["max_tasks"].Whole() ?? double.PositiveInfinity] : Array.Empty<double>()] });
        if (unknown.Count > 0)
            source.Notes.Add($"fields that are not in VROOM's API, and are not used: {string.Join(", ", unknown.Take(20))}");

        Travel Arcs()
        {
            if (matrixSize is not int size)
                return TableTravel.FirstMisplaced(points) is var (_, cause) ? throw source.Error($"{cause} (VROOM's order is [longitude, latitude])") : Travel.GreatCircle(points, options.Speed!.Value / 3.6, 1000 * Travel.EarthRadiusKm);
            double[] times = durations.Matrix(size)!;
            bool mapped = customers.All(customer => drawn.ContainsKey(customer.Location)) && drawn.Count > 0 && types.All(type => drawn.ContainsKey(type.Start ?? type.End!.Value) && drawn.ContainsKey(type.End ?? type.Start!.Value));
            Point[]? map = mapped ? [.. Enumerable.Range(0, size).Select(index => drawn.GetValueOrDefault(index, drawn.Values.First()))] : null;
            return Travel.Adopt(size, (costs.Exists ? costs : matrices["distances"]).Matrix(size) ?? times, times, map, map?.All(point => Math.Abs(point.X) <= 180 && Math.Abs(point.Y) <= 90) ?? false);
        }

        return new(source, "vroom", () => new(Arcs(), customers, types))
        {
            Vroom = new([.. jobs.Select(job => job.Value.Clone())], [.. vehicles.Select(vehicle => vehicle.Value.Clone())], amounts, hasDistances),
            InitialPlan = Steps(vehicles, customers),
        };
    }

    /// <summary>Without distances, the problem's distance is its cost matrix if it has one, and else its driving time.</summary>
    private VehicleType Vehicle(JsonField vehicle, bool hasDistances, bool hasCosts)
    {
        JsonField costs = vehicle["costs"];
        double perHour = costs["per_hour"].Number() ?? 3600, perKm = costs["per_km"].Number() ?? 0;
        Refuse(costs["per_km"], !hasDistances && perKm > 0, "it needs a matrix of distances");
        Refuse(costs["per_hour"], hasCosts && perHour != 3600, "it contradicts the matrix of costs");
        Refuse(vehicle["max_distance"], !hasDistances, "it needs a matrix of distances");
        Refuse(vehicle["max_travel_time"], hasDistances || hasCosts, "it is not supported together with distances or a matrix of costs");
        var type = new VehicleType(Id(vehicle))
        {
            Count = 1,
            Start = Place(vehicle, "start"),
            End = Place(vehicle, "end"),
            Shift = vehicle["time_window"].Window(),
            Skills = vehicle["skills"].Texts(),
            FixedCost = costs["fixed"].Number() ?? 0,
            CostPerDistance = hasDistances ? perKm / 1000 : perHour / 3600,
            CostPerTravelTime = hasDistances ? perHour / 3600 : 0,
            MaxDistance = vehicle[hasDistances ? "max_distance" : "max_travel_time"].Number() ?? double.PositiveInfinity,
        };
        return (type.Start ?? type.End) is null ? throw vehicle.Error("the vehicle has neither a start nor an end") : type;
    }

    private void RefuseWhatCannotBeHonoured(JsonField[] jobs, JsonField[] vehicles)
    {
        Refuse(root["shipments"], root["shipments"].Items().Length > 0, "paired pickups and deliveries are not supported");
        Known(root, "jobs shipments vehicles matrices matrix");
        foreach (JsonField job in jobs)
        {
            Known(job, "id description location location_index setup service setup_per_type service_per_type amount delivery pickup skills priority time_windows");
            Refuse(job["pickup"], job["pickup"].Numbers().Any(amount => amount != 0), "pickups are not supported");
            Refuse(job["time_windows"], job["time_windows"].Items().Length > 1, "several windows are not supported");
            Refuse(job["setup"], job["setup"].Number() != 0, "setup times are not supported; add them to \"service\"");
            Refuse(job["setup_per_type"], job["setup_per_type"].Names.Length > 0, "setup times are not supported");
            Refuse(job["service_per_type"], job["service_per_type"].Names.Length > 0, "service times that depend on the vehicle are not supported");
        }

        foreach (JsonField vehicle in vehicles)
        {
            Known(vehicle, "id profile description start start_index end end_index capacity costs skills type time_window breaks speed_factor max_tasks max_travel_time max_distance steps");
            Known(vehicle["costs"], "fixed per_hour per_task_hour per_km");
            Refuse(vehicle["breaks"], vehicle["breaks"].Items().Length > 0, "breaks are not supported");
            Refuse(vehicle["speed_factor"], vehicle["speed_factor"].Number() != 1, "a speed factor is not supported; scale the durations instead");
            Refuse(vehicle["costs"]["per_task_hour"], vehicle["costs"]["per_task_hour"].Number() != 0, "a cost for task time is not supported");
            if ((vehicle["profile"].Text() ?? "car") != (vehicles[0]["profile"].Text() ?? "car"))
                throw vehicle["profile"].Error("several profiles are not supported");
        }
    }

    private static Plan? Steps(JsonField[] vehicles, Customer[] customers)
    {
        Dictionary<string, int> indices = customers.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        var plan = new Plan(vehicles.Select((vehicle, type) => new Route(
            from step in vehicle["steps"].Items()
            where step["type"].Text() is not ("start" or "end")
            select indices.TryGetValue(Id(step), out int index) ? index : throw step["id"].Error("there is no such job"),
            type)));
        return plan.Routes.Count > 0 ? plan : null;
    }

    private int? Place(JsonField owner, string name)
    {
        JsonField coordinates = owner[name], index = owner[name + "_index"];
        Point? point = !coordinates.Exists ? null : coordinates.Numbers() is [var x, var y, ..] ? new(x, y) : throw coordinates.Error("[longitude, latitude] is expected");
        if (point is null && !index.Exists)
            return null;
        if (matrixSize is not int size)
        {
            if (known.TryAdd(point ?? throw coordinates.Error("the field is missing, and there is no matrix"), points.Count))
                points.Add(point.Value);
            return known[point.Value];
        }

        int place = index.Required().Whole() is int row && row < size ? row : throw index.Error($"the matrix has only {size} rows");
        if (point is not null)
            drawn[place] = point.Value;
        return place;
    }

    private static string Id(JsonField item) => item["id"].Required().Text()!;

    private static void Refuse(JsonField field, bool condition, string cause)
    {
        if (field.Exists && condition)
            throw field.Error(cause);
    }

    private void Known(JsonField item, string fields) => unknown.UnionWith(item.Names.Except(fields.Split(' ')).Select(name => InputException.Quote(name)));
}
