using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Itineraries;

/// <summary>
/// The load along a route. A trip leaves with its deliveries and brings back what it collects, and the load of a pair is on
/// board between its two stops. Arrays hold all dimensions of one node together.
/// </summary>
internal sealed class Cargo
{
    private readonly int firstReload;

    public Cargo(ScaledProblem problem)
    {
        firstReload = problem.Stops;
        Unit[] units = problem.Scales.Loads;
        Dimensions = units.Length;
        int[] OfNodes(Func<int, int, int> amount) =>
            [
                .. Enumerable
                    .Range(0, problem.Nodes)
                    .SelectMany(node =>
                        units.Select((_, dimension) => node < problem.Stops ? amount(node, dimension) : 0)
                    ),
            ];
        int ForPair(int node, int dimension)
        {
            if (problem.CustomerAt(node).PickedUpAt is not null)
                return -units[dimension].Up(problem.CustomerAt(node).DemandIn(dimension));
            return problem.Partner[node] < 0 ? 0 : -ForPair(problem.Partner[node], dimension);
        }

        Delivered = OfNodes((node, dimension) => problem.Load[dimension][node]);
        Collected = OfNodes((node, dimension) => units[dimension].Up(problem.CustomerAt(node).PickupIn(dimension)));
        OfPair = OfNodes(ForPair);
        HasDepotLoads = Delivered.AsSpan().ContainsAnyExcept(0) || Collected.AsSpan().ContainsAnyExcept(0);
        Capacity =
        [
            .. problem.Fleet.Kinds.SelectMany(kind =>
                units.Select((unit, dimension) => unit.Limit(kind.CapacityIn(dimension)))
            ),
        ];
    }

    public int Dimensions { get; }

    /// <summary>If not, all loads are those of pairs.</summary>
    public bool HasDepotLoads { get; }

    /// <summary>What a node gets from the depot.</summary>
    public int[] Delivered { get; }

    /// <summary>What it sends to the depot.</summary>
    public int[] Collected { get; }

    /// <summary>What it loads for its partner, or less than zero what it gets from it.</summary>
    public int[] OfPair { get; }

    /// <summary>By kind.</summary>
    public int[] Capacity { get; }

    /// <summary>All that is put on board for a node, in the first dimension.</summary>
    public long Loaded(int node)
    {
        int entry = node * Dimensions;
        return (long)Delivered[entry] + Collected[entry] + Math.Max(0, OfPair[entry]);
    }

    /// <summary>Writes the load of each leg. Each trip owes what its highest load exceeds the capacity by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Charge(Itinerary route, ref Charges owed)
    {
        ReadOnlySpan<Call> calls = route.Calls.AsSpan(0, route.Count + 1);
        int[] loads = route.Loads;
        int dimensions = Dimensions;
        for (int dimension = 0; dimension < dimensions; dimension++)
        {
            long ofPairs = 0;
            for (int first = 0, end; first < calls.Length; first = end + 1)
            {
                long load = ofPairs;
                for (end = first; calls[end].Node < firstReload; end++)
                    load += Delivered[(calls[end].Node * dimensions) + dimension];
                long highest = 0;
                for (int leg = first; leg <= end; leg++)
                {
                    loads[(leg * dimensions) + dimension] = (int)Math.Min(load, Charges.Saturated);
                    highest = Math.Max(highest, load);
                    int entry = (calls[leg].Node * dimensions) + dimension;
                    ofPairs += OfPair[entry];
                    load += OfPair[entry] + Collected[entry] - Delivered[entry];
                }

                owed.Overload += Math.Max(0, highest - Capacity[(route.Kind * dimensions) + dimension]);
            }
        }
    }
}
