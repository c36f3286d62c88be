using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;
using Row = GgaFast.Formats.Benchmarks.VrplibFile.Row;

namespace GgaFast.Formats.Benchmarks;

/// <summary>
/// VRPLIB, with LKH's roundings and PyVRP's sections for fleets and prizes. Nodes get the numbers that .sol files use,
/// from 0.
/// </summary>
internal sealed class VrplibReader(Source source, ReadOptions options)
{
    /// <summary>LKH's section: for each node a load, a window, a service time, and two amounts or the numbers of two nodes.</summary>
    private const string BothWays = "PICKUP_AND_DELIVERY_SECTION";

    private static readonly string[] Types =
    [
        "CVRP",
        "ACVRP",
        "DCVRP",
        "VRP",
        "VRPTW",
        "CVRPTW",
        "MDVRP",
        "MDVRPTW",
        "SDVRPTW",
        "PCVRPTW",
        "HFVRP",
        "HFVRPTW",
        "OVRP",
        "OVRPTW",
        "TSP",
        "ATSP",
        "TSPTW",
        "MTVRP",
        "MTVRPTW",
        "MTVRPTWR",
        "VRPSPD",
        "VRPSPDTW",
        "VRPMPD",
        "VRPMPDTW",
        "VRPSDC",
        "PDPTW",
    ];

    private readonly VrplibFile file = new(source);
    private Customer[] nodes = [];

    public static ParsedProblem Read(Source source, ReadOptions options)
    {
        options.RefuseTableOptions(source, "VRPLIB's format");
        return new VrplibReader(source, options).Read();
    }

    private ParsedProblem Read()
    {
        string type = ReadType();
        int count = VrplibTravel.Dimension(file, source);
        Func<Travel> travel = VrplibTravel.Read(file, source, options, count);
        List<int> depots = ReadDepots(count);

        // The common service time is not spent at a depot.
        double service = file.Number("SERVICE_TIME") ?? 0;
        nodes =
        [
            .. Enumerable
                .Range(0, count)
                .Select(node => new Customer(NumberText.Of(node), node)
                {
                    ServiceTime = depots.Contains(node) ? 0 : service,
                }),
        ];
        Row[]? demands = AddSection("DEMAND_SECTION", 1, ProblemCheck.MostDimensions, (node, values) =>
            node with
            {
                Demand = values,
            }
        );
        AddSection("TIME_WINDOW_SECTION", 2, 2, (node, values) => node with { Window = new(values[0], values[1]) });
        AddSection("SERVICE_TIME_SECTION", 1, 1, (node, values) => node with { ServiceTime = values[0] });
        AddSection("PRIZE_SECTION", 1, 1, (node, values) => node with { Prize = values[0] == 0 ? null : values[0] });
        demands = AddSection("LINEHAUL_SECTION", 1, ProblemCheck.MostDimensions, (node, values) =>
            node with
            {
                Demand = values,
            }
        ) ?? demands;
        demands = AddSection(BothWays, 6, 6, type == "PDPTW" ? AsHalfOfPair : AsPickupAndDelivery) ?? demands;
        AddSection("BACKHAUL_SECTION", 1, ProblemCheck.MostDimensions, (node, values) => node with { Pickup = values });
        AddSection("RELEASE_TIME_SECTION", 1, 1, (node, values) => node with { ReleaseTime = values[0] });
        foreach (int depot in depots.Where(depot => nodes[depot].HasDemand))
            throw source.Error(demands![depot].Line, $"node {depot + 1} is a depot, but it has a demand");

        VehicleType[] types = new VrplibFleet(file, source, nodes, depots).Read(
            open: type[0] == 'O',
            hasCommonService: service > 0
        );
        file.RefuseTheRest();
        if (type.Contains("TSP", StringComparison.Ordinal))
            types = Array.ConvertAll(types, salesman => salesman with { Count = salesman.Count ?? 1 });
        if (
            types[0].Capacity.Count == 0
            && options.Capacity is null
            && nodes.Any(node => node.HasDemand || node.HasPickup)
        )
            throw source.Error("the customers have demands, but CAPACITY is missing; give --capacity");

        Customer[] customers = [.. nodes.ExceptBy(depots, node => node.Location)];
        return new(source, "vrplib", () => new(travel(), customers, options.Override(source, types)))
        {
            Numbers = Array.ConvertAll(customers, customer => customer.Location),
            DepotIds = depots.ToDictionary(depot => depot, depot => NumberText.Of(depot)),
        };
    }

    private string ReadType()
    {
        (int line, string type) = file.Take("TYPE") ?? (1, "VRP");
        if (!Types.Contains(type))
            throw source.Error(
                line,
                $"TYPE {InputException.Quote(type)} is not supported; these are: {string.Join(", ", Types)}"
            );
        if (
            type.EndsWith("TW", StringComparison.Ordinal)
            && (file.RowCount("TIME_WINDOW_SECTION") ?? file.RowCount(BothWays)) is null
        )
            throw source.Error(line, $"TYPE is {type}, but TIME_WINDOW_SECTION is missing");
        if (
            type.Contains("PD", StringComparison.Ordinal)
            && (file.RowCount(BothWays) ?? file.RowCount("BACKHAUL_SECTION")) is null
        )
            throw source.Error(line, $"TYPE is {type}, but {BothWays} is missing");
        if (type.StartsWith("MT", StringComparison.Ordinal) && file.RowCount("VEHICLES_RELOAD_DEPOT_SECTION") is null)
            throw source.Error(line, $"TYPE is {type}, but VEHICLES_RELOAD_DEPOT_SECTION is missing");
        return type;
    }

    private static Customer AsPickupAndDelivery(Customer node, double[] values) =>
        node with
        {
            Window = new(values[1], values[2]),
            ServiceTime = values[3],
            Pickup = [values[4]],
            Demand = [values[5] + values[0]],
        };

    /// <summary>A delivery has a load below zero, and the number of its pickup.</summary>
    private static Customer AsHalfOfPair(Customer node, double[] values) =>
        node with
        {
            Window = new(values[1], values[2]),
            ServiceTime = values[3],
            Demand = [values[4] > 0 ? -values[0] : 0],
            PickedUpAt = values[4] > 0 ? NumberText.Of(values[4] - 1) : null,
        };

    /// <summary>Sections are added one at a time, so that a fault is reported on its own line.</summary>
    private Row[]? AddSection(
        string section,
        int leastValues,
        int mostValues,
        Func<Customer, double[], Customer> change
    )
    {
        Row[]? rows = file.Indexed(section, nodes.Length, leastValues, mostValues);
        foreach (var (node, row) in (rows ?? []).Index())
        {
            nodes[node] = change(nodes[node], row.Values);
            if (ProblemCheck.Fault(nodes[node]) is { } fault)
                throw source.Error(row.Line, $"node {node + 1}: {fault}");
        }

        return rows;
    }

    private List<int> ReadDepots(int count)
    {
        List<int> depots = [];
        foreach (Row row in file.Rows("DEPOT_SECTION") ?? [])
        {
            // The list ends with -1, and some files call the first node 0.
            foreach (double number in row.Values.Where(value => value != -1).Select(value => Math.Max(value, 1)))
            {
                if (!double.IsInteger(number) || number > count)
                    throw source.Error(row.Line, $"there is no node {NumberText.Of(number)}");
                depots.Add((int)number - 1);
            }
        }

        return depots.Count > 0 ? [.. depots.Distinct()] : [0];
    }
}
