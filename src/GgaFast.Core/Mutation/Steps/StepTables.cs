using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>What the host writes into a task for its steps, and reads back from it.</summary>
internal struct StepTables
{
    /// <summary>A customer's list begins with itself. It is filled up with a depot node.</summary>
    public const int NeighbourCount = 3 * Lanes.Count;

    /// <summary>The length of <see cref="Orders"/>.</summary>
    public const int OrderTickets = 64;

    // Columns.
    /// <summary>The node's number in the whole problem.</summary>
    public Ints Node;
    public Ints UsualCost;

    /// <summary>One for each <see cref="InsertionOrder"/>.</summary>
    public Ints Urgencies;

    /// <summary>The places of the state that the task returns.</summary>
    public Ints Result;

    /// <summary>The customers at which a ruin may start.</summary>
    public Ints Focus;
    public Ints Neighbours;

    /// <summary>Equally likely orders of insertion.</summary>
    public Ints Orders;

    /// <summary>For each route, its depot node.</summary>
    public Ints Depots;
    public Ints Tallies;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        Node = layout.Columns();
        UsualCost = layout.Columns();
        Urgencies = layout.Columns((int)InsertionOrder.End);
        Result = layout.Columns();
        Focus = layout.Columns();
        Neighbours = layout.Take(layout[TaskShape.Customers] * NeighbourCount);
        Orders = layout.Take(OrderTickets);
        Depots = layout.Take(layout[TaskShape.Routes]);
        Tallies = layout.Take(StepTally.Length);
    }
}
