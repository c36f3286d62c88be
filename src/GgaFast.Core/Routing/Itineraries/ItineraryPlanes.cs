using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Itineraries;

/// <summary>What a task keeps about its routes under the day's rules, so that most insertions are priced without walking one.</summary>
internal struct ItineraryPlanes
{
    /// <summary>The partner of a half whose other half is not in the task.</summary>
    public const int Elsewhere = -2;

    /// <summary>The node's number in the whole problem.</summary>
    public Ints Node;

    /// <summary>The other half of a pair, -1 or <see cref="Elsewhere"/>.</summary>
    public Ints Partner;

    // What a scan has found out about the delivery of its pair, and which scan that was.
    public Ints DeliveryFloor;
    public Ints FloorScan;

    /// <summary>The vehicle's own time to the next node.</summary>
    public Ints Drive;
    public Ints Stay;

    /// <summary>Breaks that neither the departure from the node nor the latest arrival at the next has time for yet.</summary>
    public Ints BreakDebt;

    /// <summary>When the slot's trip leaves, or starts to reload.</summary>
    public Ints TripStart;
    public Ints PairsAboard;

    // A plane for each dimension: the spare capacity on the slot's leg, on all legs of its trip up to it, and on all from it on.
    public Ints Room;
    public Ints RoomBefore;
    public Ints RoomAfter;

    // For each route.
    public Ints Distance;
    public Ints Driving;
    public Ints Waiting;
    public Ints Reloads;
    public Ints TimeWarp;
    public Ints TimeCostLow;
    public Ints TimeCostHigh;

    /// <summary>Not zero if the route's times were amended on the guess that its breaks stay where they were.</summary>
    public Ints IsEstimated;

    public void Claim(ref Layout<Ints> layout)
    {
        int dimensions = layout.Arena.Read(Shape.Dimensions);
        Node = layout.Constant();
        Partner = layout.Constant();
        DeliveryFloor = layout.Constant(2);
        FloorScan = layout.Constant();
        Drive = layout.NodeState();
        Stay = layout.NodeState();
        BreakDebt = layout.NodeState();
        TripStart = layout.NodeState();
        PairsAboard = layout.NodeState();
        Room = layout.NodeState(dimensions);
        RoomBefore = layout.NodeState(dimensions);
        RoomAfter = layout.NodeState(dimensions);
        Distance = layout.RouteState();
        Driving = layout.RouteState();
        Waiting = layout.RouteState();
        Reloads = layout.RouteState();
        TimeWarp = layout.RouteState();
        TimeCostLow = layout.RouteState();
        TimeCostHigh = layout.RouteState();
        IsEstimated = layout.RouteState();
    }

    public void Fill(ScaledProblem problem, TaskNodes nodes)
    {
        for (int local = 0; local < nodes.All.Length; local++)
        {
            int partner = problem.Partner[nodes.All[local]];
            int found = partner < 0 ? -1 : nodes.All[..nodes.Customers].BinarySearch(partner);
            Node[local] = nodes.All[local];
            Partner[local] = partner >= 0 && found < 0 ? Elsewhere : found;
        }
    }
}
