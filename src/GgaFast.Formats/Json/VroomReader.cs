using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>A request in VROOM's format. Each field of its API is honoured or refused by name.</summary>
internal sealed class VroomReader
{
    private const string JobFields =
        "id description location location_index setup service setup_per_type service_per_type "
        + "amount delivery pickup skills priority time_windows";

    private const string VehicleFields =
        "id profile description start start_index end end_index capacity costs skills type time_window "
        + "breaks speed_factor max_tasks max_travel_time max_distance steps";

    private readonly JsonField root;
    private readonly JsonField[] jobs;
    private readonly JsonField[] vehicles;
    private readonly VroomPlaces places;
    private readonly SortedSet<string> unknownFields = new(StringComparer.Ordinal);
    private readonly int amounts;

    /// <summary>Each job counts as one in a further load dimension, whose capacity is max_tasks.</summary>
    private readonly bool countsTasks;

    private VroomReader(JsonField root, ReadOptions options)
    {
        this.root = root;
        options.RefuseTableOptions(root.Source, "VROOM's format");
        if (options.Capacity is not null || options.Vehicles is not null)
            throw root.Error("--capacity and --vehicles do not apply to a file in VROOM's format");
        jobs = root["jobs"].Items();
        vehicles = root["vehicles"].Required().Items();
        Refuse(
            root["shipments"],
            root["shipments"].Items().Length > 0,
            "paired pickups and deliveries are not supported"
        );
        NoteUnknown(root, "jobs shipments vehicles matrices matrix");
        Array.ForEach(jobs, CheckJob);
        Array.ForEach(vehicles, CheckVehicle);
        places = new(root, vehicles.Select(Profile).FirstOrDefault("car"), options.Speed);
        amounts = vehicles.Select(vehicle => vehicle["capacity"].Numbers().Length).FirstOrDefault();
        countsTasks = vehicles.Any(vehicle => vehicle["max_tasks"].Exists);
    }

    public static bool Matches(JsonField root) => !root.Has("format") && (root.Has("jobs") || root.Has("shipments"));

    public static ParsedProblem Read(JsonField root, ReadOptions options) => new VroomReader(root, options).Read();

    private static string Id(JsonField item) => item["id"].Required().Text()!;

    private static string Profile(JsonField vehicle) => vehicle["profile"].Text() ?? "car";

    private static void Refuse(JsonField field, bool condition, string cause)
    {
        if (field.Exists && condition)
            throw field.Error(cause);
    }

    private ParsedProblem Read()
    {
        Customer[] customers = root["jobs"].Identified(ReadJob, customer => customer.Id, ProblemCheck.Fault);
        VehicleType[] types = root["vehicles"].Identified(ReadVehicle, type => type.Id, ProblemCheck.Fault);
        if (unknownFields.Count > 0)
            root.Source.Notes.Add(
                $"fields that are not in VROOM's API, and are not used: {string.Join(", ", unknownFields.Take(20))}"
            );
        int?[] locations =
        [
            .. customers.Select(customer => customer.Location),
            .. types.Select(type => type.Start),
            .. types.Select(type => type.End),
        ];
        return new(root.Source, "vroom", () => new(places.ToTravel(locations), customers, types))
        {
            Vroom = new(
                [.. jobs.Select(job => job.Value.Clone())],
                [.. vehicles.Select(vehicle => vehicle.Value.Clone())],
                amounts,
                places.HasDistances
            ),
            InitialPlan = ReadSteps(customers),
        };
    }

    private Customer ReadJob(JsonField job) =>
        new(Id(job), places.Read(job, "location") ?? throw job.Error("the job has no location"))
        {
            Name = job["description"].Text(),
            Demand = ReadAmounts(job["delivery"].Exists ? job["delivery"] : job["amount"], tasks: 1),
            Window = job["time_windows"].Items() is [var window] ? window.Window() : TimeWindow.Always,
            ServiceTime = job["service"].Number() ?? 0,
            Skills = job["skills"].Texts(),
            Priority = job["priority"].Whole() ?? 0,
        };

    private VehicleType ReadVehicle(JsonField vehicle)
    {
        bool hasDistances = places.HasDistances;
        JsonField costs = vehicle["costs"];
        double perHour = costs["per_hour"].Number() ?? 3600;
        double perKm = costs["per_km"].Number() ?? 0;
        Refuse(costs["per_km"], !hasDistances && perKm > 0, "it needs a matrix of distances");
        Refuse(costs["per_hour"], places.HasCosts && perHour != 3600, "it contradicts the matrix of costs");
        Refuse(vehicle["max_distance"], !hasDistances, "it needs a matrix of distances");
        Refuse(
            vehicle["max_travel_time"],
            hasDistances || places.HasCosts,
            "it is not supported together with distances or a matrix of costs"
        );
        var type = new VehicleType(Id(vehicle))
        {
            Count = 1,
            Capacity = ReadAmounts(vehicle["capacity"], tasks: vehicle["max_tasks"].Whole() ?? double.PositiveInfinity),
            Start = places.Read(vehicle, "start"),
            End = places.Read(vehicle, "end"),
            Shift = vehicle["time_window"].Window(),
            Skills = vehicle["skills"].Texts(),
            FixedCost = costs["fixed"].Number() ?? 0,
            CostPerDistance = hasDistances ? perKm / 1000 : perHour / 3600,
            CostPerTravelTime = hasDistances ? perHour / 3600 : 0,
            MaxDistance = vehicle[hasDistances ? "max_distance" : "max_travel_time"].Number()
                ?? double.PositiveInfinity,
        };
        return (type.Start ?? type.End) is null
            ? throw vehicle.Error("the vehicle has neither a start nor an end")
            : type;
    }

    private double[] ReadAmounts(JsonField field, double tasks)
    {
        double[] values = field.Exists ? field.Numbers() : new double[amounts];
        if (values.Length != amounts)
            throw field.Error($"it has {values.Length} amounts, and the first vehicle's capacity has {amounts}");
        return countsTasks ? [.. values, tasks] : values;
    }

    private Plan? ReadSteps(Customer[] customers)
    {
        Dictionary<string, int> indices = customers.Index().ToDictionary(each => each.Item.Id, each => each.Index);
        IEnumerable<int> Jobs(JsonField vehicle) =>
            from step in vehicle["steps"].Items()
            where step["type"].Text() is not ("start" or "end")
            select indices.TryGetValue(Id(step), out int index)
                ? index
                : throw step["id"].Error("there is no such job");
        var plan = new Plan(vehicles.Select((vehicle, type) => new Route(Jobs(vehicle), type)));
        return plan.Routes.Count > 0 ? plan : null;
    }

    private void CheckJob(JsonField job)
    {
        NoteUnknown(job, JobFields);
        Refuse(job["pickup"], job["pickup"].Numbers().Any(amount => amount != 0), "pickups are not supported");
        Refuse(job["time_windows"], job["time_windows"].Items().Length > 1, "several windows are not supported");
        Refuse(job["setup"], job["setup"].Number() != 0, "setup times are not supported; add them to \"service\"");
        Refuse(job["setup_per_type"], job["setup_per_type"].Names.Length > 0, "setup times are not supported");
        Refuse(
            job["service_per_type"],
            job["service_per_type"].Names.Length > 0,
            "service times that depend on the vehicle are not supported"
        );
    }

    private void CheckVehicle(JsonField vehicle)
    {
        NoteUnknown(vehicle, VehicleFields);
        NoteUnknown(vehicle["costs"], "fixed per_hour per_task_hour per_km");
        Refuse(vehicle["breaks"], vehicle["breaks"].Items().Length > 0, "breaks are not supported");
        Refuse(
            vehicle["speed_factor"],
            vehicle["speed_factor"].Number() != 1,
            "a speed factor is not supported; scale the durations instead"
        );
        Refuse(
            vehicle["costs"]["per_task_hour"],
            vehicle["costs"]["per_task_hour"].Number() != 0,
            "a cost for task time is not supported"
        );
        if (Profile(vehicle) != Profile(vehicles[0]))
            throw vehicle["profile"].Error("several profiles are not supported");
    }

    private void NoteUnknown(JsonField item, string fields) =>
        unknownFields.UnionWith(item.Names.Except(fields.Split(' ')).Select(name => InputException.Quote(name)));
}
