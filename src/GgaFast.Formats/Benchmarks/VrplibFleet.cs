using GgaFast.Description;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Benchmarks;

/// <summary>The vehicles of a VRPLIB file. Each trait is one keyword for all, or a section with a row for each vehicle.</summary>
internal sealed class VrplibFleet
{
    private static readonly string[] Traits =
    [
        "CAPACITY",
        "VEHICLES_DEPOT",
        "VEHICLES_ALLOWED_CLIENTS",
        "VEHICLES_MAX_DURATION",
        "VEHICLES_MAX_DISTANCE",
        "VEHICLES_FIXED_COST",
        "VEHICLES_UNIT_DISTANCE_COST",
        "VEHICLES_RELOAD_DEPOT",
        "VEHICLES_MAX_RELOADS",
    ];

    private readonly VrplibFile file;
    private readonly Source source;
    private readonly Customer[] nodes;
    private readonly List<int> depots;
    private readonly bool isListed;
    private readonly int? vehicles;

    /// <summary>For each set of allowed clients, as text, the nodes in it. Until the end, that text is the vehicle's one skill.</summary>
    private readonly Dictionary<string, HashSet<int>> allowedSets = [];

    /// <summary>The nodes get skills if some vehicles may not serve them.</summary>
    public VrplibFleet(VrplibFile file, Source source, Customer[] nodes, List<int> depots)
    {
        this.file = file;
        this.source = source;
        this.nodes = nodes;
        this.depots = depots;
        int? rows = Traits.Max(trait => file.RowCount(trait + "_SECTION"));
        isListed = rows > 0;
        vehicles = (int?)file.Number("VEHICLES", whole: true) ?? rows;
    }

    /// <summary>One type for each run of equal vehicles, so that route k of a plan belongs to vehicle k.</summary>
    public VehicleType[] Read(bool open, bool hasCommonService)
    {
        Func<int, double[]?> capacity = Trait("CAPACITY", 1, ProblemCheck.MostDimensions);
        Func<int, double[]?> home = Trait("VEHICLES_DEPOT");
        Func<int, double[]?> allowed = Trait("VEHICLES_ALLOWED_CLIENTS", 0, nodes.Length);
        Func<int, double[]?> duration = Trait("VEHICLES_MAX_DURATION");
        Func<int, double[]?> distance = Trait("VEHICLES_MAX_DISTANCE");
        Func<int, double[]?> fixedCost = Trait("VEHICLES_FIXED_COST");
        Func<int, double[]?> rate = Trait("VEHICLES_UNIT_DISTANCE_COST");

        Func<int, double[]?> reloadDepot = Trait("VEHICLES_RELOAD_DEPOT", leastValues: 0);
        Func<int, double[]?> mostReloads = Trait("VEHICLES_MAX_RELOADS");

        // CVRPLIB's DISTANCE bounds the length of a route together with its service times.
        double longest = file.Number("DISTANCE") ?? double.PositiveInfinity;
        if (depots.Count > 1 && home(0) is null && vehicles is not null)
            throw source.Error(
                $"there are {depots.Count} depots, but no VEHICLES_DEPOT_SECTION says where the {vehicles} vehicles are"
            );

        List<VehicleType> types = [];
        for (int vehicle = 0; vehicle < (isListed ? vehicles : depots.Count); vehicle++)
        {
            Customer depot = nodes[DepotOf(vehicle, home(vehicle)?[0])];
            var type = new VehicleType(isListed || depots.Count > 1 ? NumberText.Of(vehicle + 1) : "vehicle")
            {
                Count = isListed ? 1 : vehicles,
                Capacity = capacity(vehicle) ?? [],
                Start = depot.Location,
                End = open ? null : depot.Location,
                Shift = depot.Window with { Start = depot.Window.Start + depot.ServiceTime },
                Skills = allowed(vehicle) is { } clients ? [NameSet(clients)] : [],
                MaxDuration = duration(vehicle)?[0] ?? (hasCommonService ? longest : double.PositiveInfinity),
                MaxDistance = distance(vehicle)?[0] ?? longest,
                FixedCost = fixedCost(vehicle)?[0] ?? 0,
                CostPerDistance = rate(vehicle)?[0] ?? 1,
                ReloadAt = reloadDepot(vehicle) is [var number] ? DepotOf(vehicle, number) : null,
                MaxReloads = mostReloads(vehicle)?[0] is double most ? (int)Math.Min(most, int.MaxValue) : null,
            };
            type = type with { ReloadTime = type.ReloadAt is int place ? nodes[place].ServiceTime : 0 };
            if (type.ReloadAt is int other && !Covers(nodes[other].Window, type.Shift))
                throw source.Error(
                    $"vehicle {vehicle + 1} reloads at a depot that is not open for its whole shift, which is not supported"
                );
            if (types.Count > 0 && Fingerprint.OfKind(types[^1]) == Fingerprint.OfKind(type))
                types[^1] = types[^1] with { Count = types[^1].Count + 1 };
            else
                types.Add(type);
        }

        return allowedSets.Count == 0 ? [.. types] : WithSkillsForAllowedClients(types);
    }

    private static bool Covers(TimeWindow hours, TimeWindow shift) =>
        hours.Start <= shift.Start && hours.End >= shift.End;

    private Func<int, double[]?> Trait(string name, int leastValues = 1, int mostValues = 1)
    {
        double[]? common = file.Number(name) is double value ? [value] : null;
        VrplibFile.Row[]? rows = file.Indexed(name + "_SECTION", vehicles ?? 0, leastValues, mostValues);
        return vehicle => rows is { Length: > 0 } ? rows[vehicle].Values : common;
    }

    private int DepotOf(int vehicle, double? stated)
    {
        if (stated is not double number)
            return depots[isListed ? 0 : vehicle];
        if (!depots.Contains((int)number - 1))
            throw source.Error($"vehicle {vehicle + 1} is at node {NumberText.Of(number)}, which is no depot");
        return (int)number - 1;
    }

    private string NameSet(double[] clients)
    {
        string name = string.Join(' ', clients.Order());
        allowedSets.TryAdd(name, [.. clients.Select(client => (int)client - 1)]);
        return name;
    }

    /// <summary>Customers that the same vehicles may serve need one skill, which exactly those vehicles have.</summary>
    private VehicleType[] WithSkillsForAllowedClients(List<VehicleType> types)
    {
        HashSet<int>[] allowed = [.. types.Select(type => allowedSets[type.Skills[0]])];
        List<string>[] owned = [.. types.Select(_ => new List<string>())];
        for (int node = 0; node < nodes.Length; node++)
        {
            int[] able = [.. Enumerable.Range(0, types.Count).Where(type => allowed[type].Contains(node))];
            if (able.Length == types.Count)
                continue;
            string skill =
                $"a place among vehicle types {string.Join(", ", able.Select(type => types[type].Id).DefaultIfEmpty("(none)"))}";
            nodes[node] = nodes[node] with { Skills = [skill] };
            Array.ForEach(able, type => owned[type].Add(skill));
        }

        return [.. types.Select((type, index) => type with { Skills = [.. owned[index].Distinct()] })];
    }
}
