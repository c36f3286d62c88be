using GgaFast.Formats.Text;
using Row = GgaFast.Formats.Benchmarks.VrplibFile.Row;

namespace GgaFast.Formats.Benchmarks;

/// <summary>VRPLIB, with LKH's roundings and PyVRP's sections for fleets and prizes. Nodes get the numbers that .sol files use, from 0.</summary>
internal static class VrplibReader
{
    private static readonly string[] Types = ["CVRP", "ACVRP", "DCVRP", "VRP", "VRPTW", "CVRPTW", "MDVRP", "MDVRPTW", "SDVRPTW", "PCVRPTW", "HFVRP", "HFVRPTW", "OVRP", "OVRPTW"];

    public static ProblemFile Read(Source source, ReadOptions options)
    {
        options.RefuseTableOptions(source, "VRPLIB's format", "--speed");
        var file = new VrplibFile(source);
        (int typeLine, string type) = file.Take("TYPE") ?? (1, "VRP");
        if (!Types.Contains(type))
            throw source.Error(typeLine, $"TYPE {InputException.Quote(type)} is not supported; these are: {string.Join(", ", Types)}");
        int count = VrplibTravel.Dimension(file, source);
        Func<Travel> travel = VrplibTravel.Read(file, source, options, count);
        Row[]? demands = file.Indexed("DEMAND_SECTION", count, 1, ProblemCheck.MostDimensions), windows = file.Indexed("TIME_WINDOW_SECTION", count, 2, 2);
        Row[]? services = file.Indexed("SERVICE_TIME_SECTION", count, 1, 1), prizes = file.Indexed("PRIZE_SECTION", count, 1, 1);
        double service = file.Number("SERVICE_TIME") ?? 0;
        if (windows is null && type.EndsWith("TW", StringComparison.Ordinal))
            throw source.Error(typeLine, $"TYPE is {type}, but TIME_WINDOW_SECTION is missing");

        var nodes = new Customer[count];
        for (int node = 0; node < count; node++)
        {
            // Each step adds one section, so that a fault is reported on that section's line.
            nodes[node] = new(Figure.Of(node), node) { ServiceTime = service };
            void Add(Row[]? section, Func<Customer, double[], Customer> change)
            {
                if (section is not null && ProblemCheck.Fault(nodes[node] = change(nodes[node], section[node].Values)) is { } fault)
                    throw source.Error(section[node].Line, $"node {node + 1}: {fault}");
            }

            Add(demands, (customer, values) => customer with { Demand = values });
            Add(windows, (customer, values) => customer with { Window = new(values[0], values[1]) });
            Add(services, (customer, values) => customer with { ServiceTime = values[0] });
            Add(prizes, (customer, values) => customer with { Prize = values[0] == 0 ? null : values[0] });
        }

        List<int> depots = Depots(file, source, count);
        foreach (int depot in depots.Where(depot => nodes[depot].Demand.Any(amount => amount != 0)))
            throw source.Error(demands![depot].Line, $"node {depot + 1} is a depot, but it has a demand");
        VehicleType[] types = Fleet(file, source, nodes, depots, open: type[0] == 'O', hasDepotService: services is not null, service);
        file.RefuseTheRest();
        if (types[0].Capacity.Count == 0 && options.Capacity is null && nodes.Any(node => node.Demand.Any(amount => amount > 0)))
            throw source.Error("the customers have demands, but CAPACITY is missing; give --capacity");

        Customer[] customers = [.. nodes.ExceptBy(depots, node => node.Location)];
        return new(source, "vrplib", () => new(travel(), customers, options.Override(source, types)))
        {
            Numbers = Array.ConvertAll(customers, customer => customer.Location),
            DepotIds = depots.ToDictionary(depot => depot, depot => Figure.Of(depot)),
        };
    }

    private static List<int> Depots(VrplibFile file, Source source, int count)
    {
        List<int> depots = [.. (file.Rows("DEPOT_SECTION") ?? []).SelectMany(row => row.Values.Where(node => node != -1).Select(node => Node(source, row.Line, Math.Max(node, 1), count))).Distinct()];
        return depots.Count > 0 ? depots : [0];
    }

    private static int Node(Source source, int line, double number, int count) =>
        double.IsInteger(number) && number >= 1 && number <= count ? (int)number - 1 : throw source.Error(line, $"there is no node {Figure.Of(number)}");

    /// <summary>One type for each run of equal vehicles, so that route k of a plan belongs to vehicle k.</summary>
    private static VehicleType[] Fleet(VrplibFile file, Source source, Customer[] nodes, List<int> depots, bool open, bool hasDepotService, double service)
    {
        string[] names = ["CAPACITY", "VEHICLES_DEPOT", "VEHICLES_ALLOWED_CLIENTS", "VEHICLES_MAX_DURATION", "VEHICLES_MAX_DISTANCE", "VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST"];
        int? listed = names.Max(name => file.RowCount(name + "_SECTION")), vehicles = (int?)file.Number("VEHICLES", whole: true) ?? listed;
        Func<int, double[]?> Trait(string name, int least = 1, int most = 1)
        {
            double? common = file.Number(name);
            Row[]? rows = file.Indexed(name + "_SECTION", vehicles ?? 0, least, most);
            return vehicle => rows is { Length: > 0 } ? rows[vehicle].Values : common is double value ? [value] : null;
        }

        Func<int, double[]?> capacity = Trait(names[0], 1, ProblemCheck.MostDimensions), home = Trait(names[1]), allowed = Trait(names[2], 0, nodes.Length);
        Func<int, double[]?> duration = Trait(names[3]), distance = Trait(names[4]), fixedCost = Trait(names[5]), rate = Trait(names[6]);

        // CVRPLIB's DISTANCE bounds the length of a route together with its service times.
        double? length = file.Number("DISTANCE");
        if (depots.Count > 1 && home(0) is null && vehicles is not null)
            throw source.Error($"there are {depots.Count} depots, but no VEHICLES_DEPOT_SECTION says where the {vehicles} vehicles are");

        List<VehicleType> types = [];
        Dictionary<string, string> skills = [];
        Dictionary<string, HashSet<int>> served = [];
        for (int vehicle = 0; vehicle < (listed > 0 ? vehicles : depots.Count); vehicle++)
        {
            int depot = home(vehicle) is [var number] ? (depots.Contains((int)number - 1) ? (int)number - 1 : throw source.Error($"vehicle {vehicle + 1} is at node {Figure.Of(number)}, which is no depot")) : depots[listed > 0 ? 0 : vehicle];
            string? skill = null;
            if (allowed(vehicle) is { } clients && !skills.TryGetValue(string.Join(' ', clients.Order()), out skill))
                served[skill = skills[string.Join(' ', clients.Order())] = $"allowed for vehicle {vehicle + 1}"] = [.. clients.Select(client => (int)client - 1)];
            var type = new VehicleType(listed > 0 || depots.Count > 1 ? Figure.Of(vehicle + 1) : "vehicle")
            {
                Count = listed > 0 ? 1 : vehicles,
                Capacity = capacity(vehicle) ?? [],
                Start = depot,
                End = open ? null : depot,
                Shift = nodes[depot].Window with { Start = nodes[depot].Window.Start + (hasDepotService ? nodes[depot].ServiceTime : 0) },
                Skills = skill is null ? [] : [skill],
                MaxDuration = duration(vehicle)?[0] ?? (service > 0 ? length : null) ?? double.PositiveInfinity,
                MaxDistance = distance(vehicle)?[0] ?? length ?? double.PositiveInfinity,
                FixedCost = fixedCost(vehicle)?[0] ?? 0,
                CostPerDistance = rate(vehicle)?[0] ?? 1,
            };
            if (types.Count > 0 && GgaFast.Tables.Fleet.Traits(types[^1]) == GgaFast.Tables.Fleet.Traits(type))
                types[^1] = types[^1] with { Count = types[^1].Count + 1 };
            else
                types.Add(type);
        }

        return served.Count == 0 ? [.. types] : AsSkills(nodes, types, served);
    }

    /// <summary>Customers that the same vehicles may serve need one skill, which exactly those vehicles have.</summary>
    private static VehicleType[] AsSkills(Customer[] nodes, List<VehicleType> types, Dictionary<string, HashSet<int>> served)
    {
        List<string>[] owned = [.. types.Select(_ => new List<string>())];
        for (int node = 0; node < nodes.Length; node++)
        {
            int[] able = [.. Enumerable.Range(0, types.Count).Where(type => served[types[type].Skills[0]].Contains(node))];
            if (able.Length == types.Count)
                continue;
            string skill = $"a place among vehicle types {string.Join(", ", able.Select(type => types[type].Id).DefaultIfEmpty("(none)"))}";
            nodes[node] = nodes[node] with { Skills = [skill] };
            Array.ForEach(able, type => owned[type].Add(skill));
        }

        return [.. types.Select((type, index) => type with { Skills = [.. owned[index].Distinct()] })];
    }
}
