using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Routing;

/// <summary>
/// Judges a whole route outside a task, by making it a task of its own for the rules to review. So no rule is written twice. Any number
/// of threads may use it.
/// </summary>
internal abstract class RouteJudge(ScaledProblem problem, RuleList rules)
{
    [ThreadStatic]
    private static IntBuffer? memoryOfThread;

    public static RouteJudge For(ScaledProblem problem, RuleList rules)
    {
        Type lanes = VectorWidths.Widest.LanesType();
        return (RouteJudge)
            Activator.CreateInstance(typeof(On<,>).MakeGenericType(lanes, rules.OnCpu(lanes)), problem, rules)!;
    }

    public Totals Judge(int kind, ReadOnlySpan<int> route)
    {
        if (!rules.IsInRange(kind, route))
            return new() { Cost = problem.Distance(kind, route), Warp = Charges.Saturated };

        Span<int> all = route.Length < 256 ? stackalloc int[route.Length + 1] : new int[route.Length + 1];
        route.CopyTo(all);
        all[^1] = problem.DepotOf(kind);
        var nodes = new TaskNodes(all, route.Length, Lanes.RoundUp(all.Length));

        IntBuffer memory = memoryOfThread ??= new();
        Allocate(memory, nodes);
        TaskLayout layout = Begin(memory.Window, out Ints arcs, out Ints scratch);
        TaskLayout beforeRules = layout;
        rules.Load(ref layout, nodes);
        WriteArcs(all, arcs, arcs.From(nodes.Stride));
        return Review(beforeRules, arcs, scratch, WriteRoute(layout, route.Length));
    }

    protected abstract Totals Review(TaskLayout layout, Ints arcs, Ints scratch, RouteBlock route);

    private static TaskLayout Begin(Ints memory, out Ints arcs, out Ints scratch)
    {
        TaskLayout layout = default;
        layout.Begin(memory);
        arcs = layout.Columns(2);
        scratch = layout.Take(Lanes.Count);
        return layout;
    }

    /// <summary>The customers are numbered in their order, and the depot node comes after them.</summary>
    private static RouteBlock WriteRoute(in TaskLayout layout, int customers)
    {
        int start = layout[TaskShape.BlockLength];
        for (int position = 0; position < start; position++)
            layout.Routes.Node[start + position] = position == 0 ? customers : Math.Min(position - 1, customers);
        return new(start, customers + 1);
    }

    private void Allocate(IntBuffer memory, TaskNodes nodes)
    {
        Span<int> header = stackalloc int[TaskLayout.HeaderLength];
        rules.WriteShape(header, nodes, longestRoute: nodes.Customers);
        header[(int)TaskShape.Blocks] = 1;
        header[(int)TaskShape.RowStride] = 0;
        header[(int)TaskShape.IsSymmetric] = 1;

        memory.Resize(header.Length);
        header.CopyTo(memory.Span);
        TaskLayout measured = Begin(memory.Window, out _, out _);
        rules.Measure(ref measured);
        memory.Resize(measured.Length);
        header.CopyTo(memory.Span);
    }

    private void WriteArcs(ReadOnlySpan<int> nodes, Ints distances, Ints times)
    {
        for (int to = 0, from = nodes.Length - 1; to < nodes.Length; from = to++)
        {
            distances[to] = problem.Arcs.Distance(nodes[from], nodes[to]);
            times[to] = rules.SharesMatrix ? distances[to] : problem.Arcs.Time(nodes[from], nodes[to]);
        }
    }

    private sealed class On<T, TRules>(ScaledProblem problem, RuleList rules) : RouteJudge(problem, rules)
        where T : struct, ILanes<T>
        where TRules : struct, ITaskRule<T>
    {
        private readonly TRules unclaimed = rules.Unclaimed<T, TRules>();

        protected override Totals Review(TaskLayout layout, Ints arcs, Ints scratch, RouteBlock route)
        {
            var editor = new RouteEditor<T, TRules> { Rules = unclaimed };
            editor.Open(ref layout, arcs, scratch);
            editor.Rebuild(route);
            editor.Review(route);
            return editor.TotalsOf(route.Start);
        }
    }
}
