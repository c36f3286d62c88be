using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// The capacity, where the load changes by more than deliveries. A trip leaves with what it delivers and brings back what it collects,
/// and the load of a pair is on board between its two stops. Each trip owes what its highest load exceeds the capacity by.
/// </summary>
internal sealed class Cargo(ScaledProblem problem) : Rule<Cargo.InTask<PlainLanes>>
{
    // By dimension and node. The load of a pair is less than zero at its delivery.
    private int[][] Collected =>
        field ??= ByDimension(
            (unit, dimension) => OfStops(node => unit.Up(problem.CustomerAt(node).PickupIn(dimension)))
        );

    private int[][] OfPair =>
        field ??= ByDimension((unit, dimension) => OfStops(node => LoadOfPair(node, unit, dimension)));

    private int[][] Limits =>
        field ??= ByDimension(
            (unit, dimension) => problem.ForEachNode(_ => 0, kind => unit.Limit(kind.CapacityIn(dimension)))
        );

    private readonly bool loadsRise = LoadsRise(problem);

    public override bool IsUsed => IsNeeded(problem);

    public static bool IsNeeded(ScaledProblem problem) => problem.HasReloads || LoadsRise(problem);

    /// <summary>All that is put on board for a node, in the first dimension.</summary>
    public long Loaded(int node) => (long)problem.Load[0][node] + Collected[0][node] + Math.Max(0, OfPair[0][node]);

    public override void AddSettings(List<int> settings, TaskNodes nodes) => settings.Add(loadsRise ? 1 : 0);

    /// <summary>The totals of the deliveries may wrap along a route, since only their differences within a trip are read.</summary>
    public override bool IsInRange(int kind, ReadOnlySpan<int> route)
    {
        for (int dimension = 0; dimension < problem.Load.Length; dimension++)
        {
            long ofTrip = 0;
            long ofPairs = 0;
            foreach (int node in route)
            {
                ofTrip = problem.IsReload(node)
                    ? 0
                    : ofTrip + problem.Load[dimension][node] + Collected[dimension][node];
                ofPairs += OfPair[dimension][node];
                if (ofTrip + Math.Abs(ofPairs) > RouteCharges.MostInRange)
                    return false;
            }
        }

        return true;
    }

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int dimension = 0; dimension < problem.Load.Length; dimension++)
        {
            for (int local = 0, entry = dimension * nodes.Stride; local < nodes.All.Length; local++, entry++)
            {
                int node = nodes.All[local];
                int delivered = local < nodes.Customers ? problem.Load[dimension][node] : 0;
                claimed.Limit[entry] = Limits[dimension][node];
                claimed.Delivered[entry] = delivered;
                claimed.OfPair[entry] = OfPair[dimension][node];
                claimed.Change[entry] = Collected[dimension][node] + OfPair[dimension][node] - delivered;
            }
        }
    }

    /// <summary>A break that limits the load needs that of each arc too.</summary>
    private static bool LoadsRise(ScaledProblem problem) =>
        problem.Model.DependsOnOrder
        && (
            problem.HasPairs
            || problem.Model.Customers.Any(customer => customer.HasPickup)
            || problem.Fleet.Kinds.Any(kind => kind.Breaks.Any(rest => rest.MaxLoad.Count > 0))
        );

    private int[][] ByDimension(Func<Unit, int, int[]> amounts) => [.. problem.Scales.Loads.Select(amounts)];

    private int[] OfStops(Func<int, int> amount) =>
        [.. Enumerable.Range(0, problem.Nodes).Select(node => node < problem.Stops ? amount(node) : 0)];

    private int LoadOfPair(int node, Unit unit, int dimension)
    {
        if (problem.CustomerAt(node).PickedUpAt is not null)
            return -unit.Up(problem.CustomerAt(node).DemandIn(dimension));
        return problem.Partner[node] < 0 ? 0 : -LoadOfPair(problem.Partner[node], unit, dimension);
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns, one for each dimension. The last is what a node adds to the load, all told.
        public Ints Limit;
        public Ints Delivered;
        public Ints OfPair;
        public Ints Change;

        // Planes of their running totals.
        private Ints delivered;
        private Ints ofPairs;
        private Ints changes;

        /// <summary>Planes: what the trip has yet to deliver after each position.</summary>
        private Ints toDeliver;

        // Planes: the spare capacity on each slot's arc, the least of its trip up to there, and the least from there on.
        private Ints room;
        private Ints roomBefore;
        private Ints roomAfter;

        /// <summary>A figure: the most that any trip of the route could leave with besides.</summary>
        private Ints mostRoom;
        private int firstMostRoom;

        private TripPlanes trips;
        private Ints nodes;
        private int dimensions;
        private int stride;
        private int planeLength;

        /// <summary>If not, a trip's load is highest as it leaves, and only <see cref="roomBefore"/> is kept.</summary>
        private bool loadsRise;

        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            int rises = layout.NextSetting();
            loadsRise = rises != 0;
            trips = layout.Trips;
            nodes = layout.Routes.Node;
            dimensions = layout[TaskShape.Loads];
            stride = layout[TaskShape.Stride];
            planeLength = layout.PlaneLength;
            Limit = layout.Columns(dimensions);
            Delivered = layout.Columns(dimensions);
            OfPair = layout.Columns(dimensions);
            Change = layout.Columns(dimensions);
            delivered = layout.Planes(dimensions);
            toDeliver = layout.Planes(dimensions);
            roomBefore = layout.Planes(dimensions);
            ofPairs = layout.Planes(rises * dimensions);
            changes = layout.Planes(rises * dimensions);
            roomAfter = layout.Planes(rises * dimensions);
            layout.Loads.Room = room = layout.Planes(rises * dimensions);
            firstMostRoom = layout.ScreenedFigures(out mostRoom, dimensions);
        }

        /// <summary>The pairs on board matter only where a trip begins at a reload.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit
        {
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                edit.CarryTotals(delivered.From(dimension * planeLength), Delivered.From(dimension * stride));
                if (loadsRise)
                    edit.CarryTotals(changes.From(dimension * planeLength), Change.From(dimension * stride));
                if (loadsRise & trips.HasReloads)
                    edit.CarryTotals(ofPairs.From(dimension * planeLength), OfPair.From(dimension * stride));
            }
        }

        /// <summary>What a trip writes beyond its end, the next writes over.</summary>
        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                int plane = dimension * planeLength;
                int capacity = Limit[(dimension * stride) + nodes[route.Start]];
                int most = 0;
                int start = route.Start;
                while (start < route.End)
                {
                    int end = trips.EndOfTrip<T>(route, start);
                    int ofPairsAboard = loadsRise && start > route.Start ? ofPairs[plane + start] : 0;
                    int leaving = capacity - (delivered[plane + end] - delivered[plane + start]) - ofPairsAboard;
                    WriteDeliveries(plane + start, plane + end, leaving);
                    int least = loadsRise ? WriteRooms(plane + start, plane + end, leaving) : leaving;
                    most = Branchless.Max(most, leaving);
                    owed.Overload += Branchless.Positive(-least);
                    owed.Largest = Branchless.Max(owed.Largest, capacity - least);
                    start = end;
                }

                T.Write(mostRoom, route.Start + dimension, most);
            }
        }

        public readonly void Survey(in Pieces pieces) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added)
        {
            T overload = 0;
            for (int dimension = 0; dimension < dimensions; dimension++)
                overload += T.Max(
                    Delivered[(dimension * stride) + customer] - T.Load(pieces.Figure(firstMostRoom + dimension), 0),
                    0
                );
            added.LeastOverload = overload;
        }

        /// <summary>A new trip is taken to have room.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            T overload = added.Overload;
            for (int dimension = 0; dimension < dimensions && insertion.Company != Company.Reload; dimension++)
                overload += OverloadIn(dimension, insertion.Customer, insertion.At);
            added.Overload = T.Min(overload, Charges.Saturated);
        }

        /// <summary>Only by what the two trips leave with.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed)
        {
            T overload = 0;
            for (int plane = 0; plane < dimensions * planeLength; plane += planeLength)
            {
                T gained = T.Load(toDeliver, plane + exchange.At) - toDeliver[plane + exchange.CutAt];
                T ofCut = T.Max(gained - roomBefore[plane + exchange.CutAt], 0);
                T ofOther = T.Max(0 - T.Load(roomBefore, plane + exchange.At) - gained, 0);
                overload = T.Min(overload + ofCut + ofOther, Charges.Saturated);
            }

            owed.Overload = overload;
        }

        /// <summary>
        /// A delivery needs room on its trip up to the slot, and what is collected from there on. A pair's pickup needs it at least on
        /// its own arc. If that is in the route already, the delivery owes what its trip lacks up to the slot.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly T OverloadIn(int dimension, int customer, int first)
        {
            int entry = (dimension * stride) + customer;
            int at = (dimension * planeLength) + first;
            T before = T.Load(roomBefore, at);
            T needed = Delivered[entry] - T.Max(before, 0);
            if (!loadsRise)
                return T.Max(needed, 0);

            int collected = Change[entry] + Delivered[entry] - OfPair[entry];
            needed = T.Max(needed, collected - T.Max(T.Load(roomAfter, at), 0));
            needed = T.Max(needed, OfPair[entry] - T.Max(T.Load(room, at), 0));
            needed = T.Max(needed, T.Min(0 - before, -OfPair[entry]));
            return T.Max(needed, 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void WriteDeliveries(int start, int end, int leaving)
        {
            for (int at = start; at < end; at += Lanes.Count)
            {
                T.Store(toDeliver, at, delivered[end] - T.Load(delivered, at));
                T.Store(roomBefore, at, leaving);
            }
        }

        /// <summary>Returns the least.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int WriteRooms(int start, int end, int leaving)
        {
            T least = int.MaxValue;
            int at = start;
            for (; at < end; at += Lanes.Count)
            {
                T spare = T.Split(end - at, leaving + changes[start] - T.Load(changes, at), int.MaxValue);
                least = T.Min(T.Last(least), Lanes.PrefixMin(spare));
                T.Store(room, at, spare);
                T.Store(roomBefore, at, least);
            }

            least = int.MaxValue;
            for (at -= Lanes.Count; at >= start; at -= Lanes.Count)
            {
                least = T.Min(T.First(least), Lanes.SuffixMin(T.Load(room, at)));
                T.Store(roomAfter, at, least);
            }

            return roomAfter[start];
        }
    }
}
