using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>A request in VROOM's format. Each field of its API is honoured or refused by name.</summary>
internal sealed class VroomReader
{
    private readonly JsonField root;
    private readonly JsonField[] vehicles;
    private readonly VroomPlaces places;
    private readonly VroomOptions asked;
    private readonly string usualProfile;
    private readonly int amounts;
    private readonly List<VroomTask> tasks = [];
    private readonly List<Customer> customers = [];
    private readonly Dictionary<string, int> indexOf = [];

    private VroomReader(JsonField root, ReadOptions options)
    {
        this.root = root;
        options.RefuseTableOptions(root.Source, "VROOM's format");
        if (options.Capacity is not null || options.Vehicles is not null)
            throw root.Error("--capacity and --vehicles do not apply to a file in VROOM's format");
        vehicles = root["vehicles"].Required().Items();
        VroomFields.Check(root);
        asked = new(root, options);
        usualProfile = VroomPlaces.HasMatrices(root) ? "car" : options.Roads?.UsualProfile ?? "car";
        bool wantsDistances =
            asked.WantsGeometry
            || vehicles.Any(vehicle => vehicle["costs"]["per_km"].Number() > 0 || vehicle["max_distance"].Exists);
        places = new(
            root,
            [.. vehicles.Select(Profile).Distinct().DefaultIfEmpty(usualProfile)],
            options,
            wantsDistances
        );
        amounts = vehicles.Select(vehicle => vehicle["capacity"].Numbers().Length).FirstOrDefault();
    }

    public static bool Matches(JsonField root) => !root.Has("format") && (root.Has("jobs") || root.Has("shipments"));

    public static ParsedProblem Read(JsonField root, ReadOptions options) => new VroomReader(root, options).Read();

    private static string Id(JsonField item) => item["id"].Required().Text()!;

    private string Profile(JsonField vehicle) =>
        vehicle["profile"].Text() is { Length: > 0 } profile ? profile : usualProfile;

    private ParsedProblem Read()
    {
        Array.ForEach(root["jobs"].Items(), job => ReadJob(job.Required()));
        Array.ForEach(root["shipments"].Items(), shipment => ReadShipment(shipment.Required()));
        bool hasCategories = customers.Exists(customer => customer.ServiceTimes.Count + customer.SetupTimes.Count > 0);
        Dictionary<string, int> uses = [];
        VehicleType[] types = Array.ConvertAll(vehicles, vehicle =>
        {
            // VROOM lets vehicles share an id.
            int use = uses[Id(vehicle.Required())] = uses.GetValueOrDefault(Id(vehicle)) + 1;
            VehicleType type = ReadVehicle(vehicle) with
            {
                Id = VroomRequest.VehicleId(Id(vehicle), use),
                Category = hasCategories ? vehicle["type"].Text() : null,
            };
            return ProblemCheck.Fault(type) is { } fault ? throw vehicle.Error(fault) : type;
        });
        return new(root.Source, "vroom", () => Build(types))
        {
            Vroom = asked.AddTo(
                new([.. tasks], [.. vehicles.Select(vehicle => vehicle.Value.Clone())], amounts, places.HasDistances)
                {
                    Forced = [.. ReadForcedTimes()],
                }
            ),
            InitialPlan = ReadSteps(),
        };
    }

    private Problem Build(VehicleType[] types)
    {
        int?[] used =
        [
            .. customers.Select(customer => customer.Location),
            .. types.Select(type => type.Start),
            .. types.Select(type => type.End),
        ];
        // The plain form would list a broken limit under another cause.
        if (!asked.IsInPlanMode && VroomPlainForm.Fits(customers, types, places))
            return VroomPlainForm.Build(
                places.ToTravel(places.Profiles[0], used, costsAreDistances: true),
                customers,
                types,
                places,
                amounts
            );
        Dictionary<string, Travel> travels = places.Profiles.ToDictionary(
            profile => profile,
            profile => places.ToTravel(profile, used, costsAreDistances: false)
        );
        Travel? Own(JsonField vehicle) => Profile(vehicle) == places.Profiles[0] ? null : travels[Profile(vehicle)];
        return new(
            travels[places.Profiles[0]],
            customers,
            types.Zip(vehicles, (type, vehicle) => type with { Travel = Own(vehicle) })
        );
    }

    private void ReadJob(JsonField job)
    {
        bool hasOldAmount = !job["delivery"].Exists && !job["pickup"].Exists;
        double[] pickup = ReadAmounts(job["pickup"]);
        Add("job", job, owner: job, step =>
            step with
            {
                Demand = ReadAmounts(job[hasOldAmount ? "amount" : "delivery"]),
                Pickup = pickup.Any(amount => amount != 0) ? pickup : [],
            }
        );
    }

    private void ReadShipment(JsonField shipment)
    {
        Add("pickup", shipment["pickup"].Required(), shipment, step => step with { Demand = new double[amounts] });
        Add("delivery", shipment["delivery"].Required(), shipment, step =>
            step with
            {
                Demand = ReadAmounts(shipment["amount"]),
                PickedUpAt = customers[^1].Id,
            }
        );
    }

    private void Add(string type, JsonField step, JsonField owner, Func<Customer, Customer> withLoads)
    {
        TimeWindow[] windows = step["time_windows"].Windows();
        Customer customer = withLoads(
            new(
                VroomRequest.TaskId(type, Id(step)),
                places.Read(step, "location") ?? throw step.Error($"the {type} has no location")
            )
            {
                Name = step["description"].Text(),
                Window = windows.FirstOrDefault(TimeWindow.Always),
                LaterWindows = [.. windows.Skip(1)],
                ServiceTime = step["service"].Number() ?? 0,
                SetupTime = step["setup"].Number() ?? 0,
                ServiceTimes = step["service_per_type"].NumbersByName(),
                SetupTimes = step["setup_per_type"].NumbersByName(),
                Skills = owner["skills"].Texts(),
                Priority = owner["priority"].Whole() ?? 0,
            }
        );
        string? fault = indexOf.TryAdd(customer.Id, customers.Count)
            ? ProblemCheck.Fault(customer)
            : $"the id {InputException.Quote(Id(step))} is repeated";
        customers.Add(fault is null ? customer : throw step.Error(fault));
        tasks.Add(new(type, step.Value.Clone()));
    }

    private VehicleType ReadVehicle(JsonField vehicle)
    {
        JsonField costs = vehicle["costs"];
        bool hasCosts = places.HasCosts(Profile(vehicle));
        double perHour = costs["per_hour"].Number() ?? 3600;
        double perKm = hasCosts ? 0 : costs["per_km"].Number() ?? 0;
        if (hasCosts && perHour != 3600)
            throw costs["per_hour"].Error("it contradicts the matrix of costs");
        if (!places.HasDistances && (perKm > 0 || vehicle["max_distance"].Exists))
            throw (perKm > 0 ? costs["per_km"] : vehicle["max_distance"]).Error(
                "it needs a matrix of distances; add one, or remove the key"
            );
        if (amounts > 0)
            vehicle["capacity"].Required();
        var type = new VehicleType("")
        {
            Count = 1,
            Capacity = ReadAmounts(vehicle["capacity"]),
            Start = places.Read(vehicle, "start"),
            End = places.Read(vehicle, "end"),
            Shift = vehicle["time_window"].Window(),
            Skills = vehicle["skills"].Texts(),
            FixedCost = costs["fixed"].Number() ?? 0,
            CostPerDistance = perKm / 1000,
            CostPerTravelTime = hasCosts ? 0 : perHour / 3600,
            CostPerWorkTime = (costs["per_task_hour"].Number() ?? 0) / 3600,
            MaxDistance = vehicle["max_distance"].Number() ?? double.PositiveInfinity,
            MaxTravelTime = vehicle["max_travel_time"].Number() ?? double.PositiveInfinity,
            MaxStops = vehicle["max_tasks"].Number() >= int.MaxValue ? null : vehicle["max_tasks"].Whole(),
            SpeedFactor = ReadSpeedFactor(vehicle["speed_factor"]),
            Breaks =
            [
                .. vehicle["breaks"]
                    .Items()
                    .Select(ReadBreak)
                    .OrderBy(rest => (rest.AllWindows[0].Start, rest.AllWindows[0].End)),
            ],
        };
        return (type.Start ?? type.End) is null
            ? throw vehicle.Error("the vehicle has neither a start nor an end")
            : type;
    }

    /// <summary>VROOM keeps two decimals of the inverse.</summary>
    private static double ReadSpeedFactor(JsonField field) =>
        field.Number() switch
        {
            null => 1,
            > 0 and <= 5 and double factor => 100 / Math.Round(100 / factor, MidpointRounding.AwayFromZero),
            _ => throw field.Error("a number above 0 and up to 5 is expected"),
        };

    private DriverBreak ReadBreak(JsonField rest) =>
        new(Id(rest), rest["service"].Number() ?? 0)
        {
            Windows = rest["time_windows"].Windows(),
            MaxLoad = rest["max_load"].Exists ? ReadAmounts(rest["max_load"]) : [],
        };

    private double[] ReadAmounts(JsonField field)
    {
        double[] values = field.Exists ? field.Numbers() : new double[amounts];
        return values.Length == amounts
            ? values
            : throw field.Error($"it has {values.Length} amounts, and the first vehicle's capacity has {amounts}");
    }

    private Plan? ReadSteps()
    {
        IEnumerable<int> Tasks(JsonField vehicle) =>
            from step in vehicle["steps"].Items()
            let type = step["type"].Text() ?? "job"
            where type is not ("start" or "end" or "break")
            select indexOf.TryGetValue(VroomRequest.TaskId(type, Id(step)), out int index)
                ? index
                : throw step["id"].Error($"there is no such {type}");
        var plan = new Plan(vehicles.Select((vehicle, type) => new Route(Tasks(vehicle), type)));
        var repeats = plan
            .Routes.SelectMany(route => route.Customers)
            .CountBy(task => task)
            .Where(uses => uses.Value > 1);
        foreach ((int task, _) in asked.IsInPlanMode ? repeats : [])
            throw root["vehicles"]
                .Error($"the task {InputException.Quote(customers[task].Id)} is in the steps more than once");
        return plan.Routes.Count > 0 ? plan : null;
    }

    /// <summary>Outside plan mode they mean nothing, as in VROOM.</summary>
    private IEnumerable<ForcedTime> ReadForcedTimes()
    {
        foreach (var (index, vehicle) in vehicles.Index().Where(_ => asked.IsInPlanMode))
        {
            foreach (JsonField step in vehicle["steps"].Items())
            {
                double? at = step["service_at"].Number();
                double earliest = Math.Max(at ?? 0, step["service_after"].Number() ?? 0);
                double latest = Math.Min(
                    at ?? double.PositiveInfinity,
                    step["service_before"].Number() ?? double.PositiveInfinity
                );
                if (earliest > latest)
                    throw step.Error("its service_at, service_after and service_before contradict each other");

                string type = step["type"].Text() ?? "job";
                var bounds = new TimeWindow(earliest, latest);
                if (bounds != TimeWindow.Always)
                    yield return new(
                        index,
                        type,
                        type is "start" or "end" ? "" : VroomRequest.TaskId(type, Id(step)),
                        bounds,
                        step.Path
                    );
            }
        }
    }
}
