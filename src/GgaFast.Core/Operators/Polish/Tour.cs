using System.Runtime.CompilerServices;
using GgaFast.Routing;

namespace GgaFast.Operators.Polish;

/// <summary>
/// The calls of one route as a path between its two depots, at positions 0 and <see cref="Count"/> + 1. Every change is made
/// of reversals, which are noted so that they can be undone.
/// </summary>
internal sealed class Tour
{
    private readonly SearchProblem problem;
    private readonly int[][] calls;

    /// <summary>The node that stands for each call, and last the depot.</summary>
    private readonly int[] nodes;
    private readonly int[] path;
    private readonly int[] positions;
    private readonly Stack<(int First, int Last)> journal = [];

    public Tour(SearchProblem problem, DraftRoute route)
    {
        this.problem = problem;
        calls = [.. Addresses.Calls(problem.Address, route.Customers)];
        nodes = [.. calls.Select(call => call[0]), problem.DepotOf(route.Kind)];
        path = [Count, .. Enumerable.Range(0, Count), Count];
        positions = [.. Enumerable.Range(1, Count)];
    }

    public int Count => calls.Length;

    public ReadOnlySpan<int> Nodes => nodes.AsSpan(0, Count);

    public int[] Customers => [.. path[1..^1].SelectMany(call => calls[call])];

    public int CallAt(int position) => path[position];

    public int PositionOf(int call) => positions[call];

    /// <summary>The distance from the call at one position to that at another.</summary>
    public long Arc(int from, int to) => problem.Arcs.Distance(nodes[path[from]], nodes[path[to]]);

    public void Reverse(int first, int last)
    {
        journal.Push((first, last));
        Flip(first, last);
    }

    /// <summary>Makes the run that ends before <paramref name="middle"/> and the one that starts there trade places.</summary>
    public void Rotate(int first, int middle, int last)
    {
        Reverse(first, middle - 1);
        Reverse(middle, last);
        Reverse(first, last);
    }

    public void Keep() => journal.Clear();

    public void Undo()
    {
        while (journal.TryPop(out var reversal))
            Flip(reversal.First, reversal.Last);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Flip(int first, int last)
    {
        Array.Reverse(path, first, last - first + 1);
        for (int position = first; position <= last; position++)
            positions[path[position]] = position;
    }
}
