using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Population;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

/// <summary>Numbers the nodes of one task after another: the customers in the problem's order, and then the depot nodes.</summary>
internal sealed class NodeNumbering(ScaledProblem problem)
{
    private const int NotInTask = -1;

    private readonly int[] localOf = [.. Enumerable.Repeat(NotInTask, problem.Nodes)];
    private readonly List<int> nodes = [];
    private int customers;

    public TaskNodes Nodes => new(CollectionsMarshal.AsSpan(nodes), customers, Stride);

    /// <summary>An odd number of cache lines keeps the rows from falling on the same cache sets.</summary>
    private int Stride => (((nodes.Count / Lanes.Count) + 1) | 1) * Lanes.Count;

    /// <summary>The task's number for a node of the problem.</summary>
    public int this[int node] => localOf[node];

    /// <summary>Unless each route has a depot node, each kind of vehicle has one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Number(PlanView plan, bool depotForEachRoute)
    {
        foreach (int node in nodes)
            localOf[node] = NotInTask;
        nodes.Clear();
        nodes.AddRange(plan.Visits);
        nodes.AddRange(plan.Unserved);
        nodes.Sort();
        customers = nodes.Count;
        for (int local = 0; local < customers; local++)
            localOf[nodes[local]] = local;

        foreach (int kind in plan.Kinds)
        {
            int depot = problem.DepotOf(kind);
            if (!depotForEachRoute && localOf[depot] != NotInTask)
                continue;
            localOf[depot] = nodes.Count;
            nodes.Add(depot);
        }
    }

    /// <summary>Lists those of a customer's nearest neighbours that are in the task, and fills the list up to its length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteNeighbours(int customer, Ints list, int length, int filler)
    {
        ReadOnlySpan<int> neighbours = problem.Neighbours.Of(customer);
        int count = 0;
        foreach (int neighbour in neighbours[..Math.Min(length, neighbours.Length)])
        {
            // One that is not in the task is overwritten by the next.
            int local = localOf[neighbour];
            list[count] = local;
            count += 1 + (local >> 31);
        }

        MemoryMarshal.CreateSpan(ref list.At(count, 0), length - count).Fill(filler);
    }
}
