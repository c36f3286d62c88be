using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgaFast.Kernels.Simd;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Mutation.Steps;

/// <summary>
/// Turns a task into a small problem of its own, in the memory that a <see cref="Step{T, TRules}"/> opens. A matrix that fits the
/// cache repays the copying many times. Each worker owns one and reuses it.
/// </summary>
internal sealed class TaskMemory(StepProblem steps) : ITaskLoader
{
    /// <summary>The most optional customers by which one task may lengthen a route beyond doubling it.</summary>
    private const int MostGrowth = 64;

    private readonly SearchProblem problem = steps.Search;
    private readonly NodeNumbering numbering = new(steps.Search);
    private readonly PlanBuilder input = new();
    private readonly List<(int Weight, int Urgency, int Customer)> missing = [];

    public IntBuffer Buffer { get; } = new();

    public TaskMatrices Matrices { get; } = new(steps.Search, steps.Search.Rules.SharesMatrix);

    public TaskNodes Nodes => numbering.Nodes;

    public int NodesStart { get; private set; }

    /// <summary>The task's customers without its reloads, which come last.</summary>
    private ReadOnlySpan<int> Stops => Nodes.All[..(Nodes.All.LastIndexOfAnyInRange(0, problem.Stops - 1) + 1)];

    private StepHeader Header => new(Buffer.Window);

    public void Load(MutationTask task)
    {
        bool hasLostRoutes = TakeRoutesInRange(task.Input.View);
        PlanView plan = input.View;
        numbering.Number(plan, depotForEachRoute: false);
        Allocate(plan);

        TaskLayout layout = Claim(Buffer.Window, out StepTables tables, out RouteTables routes);
        Buffer.Span[layout.PlanesEnd..layout.Length].Clear();
        Buffer.Span.Slice(layout.Routes.Node.OffsetIn(Buffer.Window), layout.PlaneLength).Clear();
        NodesStart = tables.Node.OffsetIn(Buffer.Window);
        problem.Rules.Load(ref layout, Nodes);

        StepSettings settings = steps.SettingsFor(plan);
        settings.Write(Header, tables.Orders, task.Mode);
        WriteSettings(task, plan, insertsMissing: task.InsertsMissing || hasLostRoutes);
        WriteColumns(task, tables, routes);
        WriteRoutes(plan, layout, tables, routes);
        WriteUnserved(plan, routes, settings, task.Random.Fork(-1));
        if (task.Steps > (task.InsertsMissing ? 1 : 0))
            WriteFocusAndNeighbours(task, tables);
    }

    public void ReadResult(Ints memory, MutationTask task)
    {
        TaskLayout layout = Claim(memory, out StepTables tables, out RouteTables routes);
        StepResult.Read(layout, tables, routes, task, problem);
    }

    /// <summary>Claims all but the rules' memory, in the order of <see cref="Step{T, TRules}.Open"/>.</summary>
    private static TaskLayout Claim(Ints memory, out StepTables tables, out RouteTables routes)
    {
        TaskLayout layout = default;
        tables = default;
        routes = default;
        layout.Begin(memory);
        tables.Claim(ref layout);
        routes.Claim(ref layout);
        return layout;
    }

    /// <summary>
    /// A crossover may join arcs that are closed, until the sums overflow. Such a route's customers go in again one by one.
    /// </summary>
    private bool TakeRoutesInRange(PlanView plan)
    {
        input.Clear();
        input.Unserved.AddRange(plan.Unserved);
        for (int route = 0; route < plan.RouteCount; route++)
        {
            if (problem.Rules.IsInRange(plan.Kinds[route], plan.Route(route)))
                input.Visit(plan.Route(route));
            else
                input.Unserved.AddRange(plan.Route(route));
            input.AddSpareRoute(plan.Kinds[route]);
        }

        return input.Unserved.Count > plan.Unserved.Length;
    }

    /// <summary>Measures the memory by letting all claim theirs from a bare header.</summary>
    private void Allocate(PlanView plan)
    {
        Buffer.Resize(TaskLayout.HeaderLength);
        WriteShape(plan);
        TaskLayout layout = Claim(Buffer.Window, out _, out _);
        problem.Rules.Measure(ref layout);

        Buffer.Resize(layout.Length);
        WriteShape(plan);
    }

    private void WriteShape(PlanView plan)
    {
        Span<int> header = Buffer.Span[..TaskLayout.HeaderLength];
        problem.Rules.WriteShape(header, Nodes, LongestRoute(plan));
        header[(int)TaskShape.Routes] = plan.RouteCount;

        // An odd count, like an odd length, keeps the planes from falling on the same cache sets.
        int drafts = Math.Min(plan.RouteCount, RouteTables.MostEdited) + RouteTables.BlocksOfAnEdit;
        header[(int)TaskShape.Blocks] = (plan.RouteCount + drafts) | 1;
    }

    /// <summary>Room for the two longest routes in one, and for the unserved besides.</summary>
    private int LongestRoute(PlanView plan)
    {
        int longest = 0;
        for (int route = 0; route < plan.RouteCount; route++)
            longest = Math.Max(longest, plan.Route(route).Length);
        int required = problem.MissingIn(plan);
        int growth = Math.Min(required, steps.MostOnBoard) + Math.Min(plan.Unserved.Length - required, MostGrowth);
        return Math.Min(Nodes.Customers, Math.Max(2 * longest, Lanes.Count) + growth);
    }

    private void WriteSettings(MutationTask task, PlanView plan, bool insertsMissing)
    {
        StepHeader header = Header;
        void Set(Setting setting, int value) => header.Write<PlainLanes>(setting, value);
        void SetFlag(Setting setting, bool value) => Set(setting, value ? 1 : 0);

        Set(Setting.Mode, (int)task.Mode);
        Set(Setting.Steps, Stops.IsEmpty || plan.RouteCount == 0 ? 0 : task.Steps);
        Set(Setting.Cooling, Annealing.Cooling(task.FirstTemperature, task.LastTemperature, task.Steps));
        Set(Setting.FirstReload, Stops.Length);
        SetFlag(Setting.IsStrict, task.Strict);
        SetFlag(Setting.InsertsMissing, insertsMissing);
        SetFlag(Setting.IsProfiled, task.IsProfiled);
        SetFlag(Setting.HasUnserved, !plan.Unserved.IsEmpty || problem.Weight.AsSpan(0, problem.Stops).Contains(0));
        SetFlag(Setting.HasUsualCosts, steps.HasUsualCosts);
        header.Write<PlainLanes>(WideSetting.Temperature, Annealing.Fixed(task.FirstTemperature));
        header.Write<PlainLanes>(WideSetting.Random, (long)task.Random.Fork(0).Key);
        header.Write<PlainLanes>(WideSetting.OverloadPenalty, task.Penalties.Overload);
        header.Write<PlainLanes>(WideSetting.LatenessPenalty, task.Penalties.Warp);
    }

    private void WriteColumns(MutationTask task, in StepTables tables, in RouteTables routes)
    {
        TaskNodes nodes = Nodes;
        nodes.All.CopyTo(Buffer.Span[NodesStart..]);
        nodes.Gather(task.Mode == TaskMode.MinimiseRoutes ? task.Absences : problem.Weight, routes.Weight);
        nodes.Gather(problem.Price, routes.Prize);
        nodes.Gather(steps.UsualCosts, tables.UsualCost);
        for (InsertionOrder order = 0; order < InsertionOrder.End; order++)
            nodes.Gather(steps.Urgencies[order], tables.Urgencies.From((int)order * nodes.Stride));
    }

    /// <summary>Only their nodes and lengths. The step works out the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRoutes(PlanView plan, in TaskLayout layout, in StepTables tables, in RouteTables routes)
    {
        int blockLength = layout[TaskShape.BlockLength];
        for (int route = 0; route < plan.RouteCount; route++)
        {
            int block = (route + 1) * blockLength;
            int depot = numbering[problem.DepotOf(plan.Kinds[route])];
            int position = 0;
            foreach (int customer in plan.Route(route))
            {
                layout.Routes.Node[block + ++position] = numbering[customer];
                routes.Place[numbering[customer]] = Places.Of(route, position);
            }

            layout.Routes.Node[block] = layout.Routes.Node[block + position + 1] = tables.Depots[route] = depot;
            layout.Routes.Slots[block] = position + 1;
            routes.Accepted[route] = routes.Current[route] = block;
            routes.Place[depot] = Places.Nowhere;
        }

        for (int block = plan.RouteCount; block < layout[TaskShape.Blocks]; block++)
            routes.Free[block - plan.RouteCount] = (block + 1) * blockLength;
    }

    /// <summary>
    /// The missing are listed for a first step that inserts them: by rising weight, and then by one order that is drawn. Routes that are
    /// built from nothing begin with the far customers, since most other orders make them a third longer.
    /// </summary>
    private void WriteUnserved(PlanView plan, in RouteTables routes, StepSettings settings, RandomStream random)
    {
        InsertionOrder drawn = settings.Order(random.Below(StepTables.OrderTickets));
        InsertionOrder order = plan.Visits.IsEmpty ? InsertionOrder.FarWithNoise : drawn;
        Totals totals = default;
        missing.Clear();
        foreach (int customer in plan.Unserved)
        {
            int local = numbering[customer];
            routes.Place[local] = Places.Unserved;
            totals.Missing += routes.Weight[local];
            totals.Cost += problem.Price[customer];
            int urgency = steps.Urgencies[order][customer] + (int)(random.Bits() >> Urgencies.NoiseShift(order));
            if (routes.Weight[local] > 0)
                missing.Add((routes.Weight[local], urgency, local));
        }

        missing.Sort();
        foreach (var (_, _, customer) in missing)
            routes.Missing.Put<PlainLanes>(customer, isMember: true);
        Header.Write<PlainLanes>(totals);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteFocusAndNeighbours(MutationTask task, in StepTables tables)
    {
        ReadOnlySpan<int> own = Nodes.All[..Nodes.Customers];
        int seeds = 0;
        foreach (int node in task.Focus.Count > 0 ? CollectionsMarshal.AsSpan(task.Focus) : Stops)
        {
            if (!problem.IsReload(node))
                tables.Focus[seeds++] = numbering[node];
        }

        Header.Write<PlainLanes>(Setting.FocusCount, seeds);
        for (int customer = 0; customer < own.Length; customer++)
        {
            Ints list = tables.Neighbours.From(customer * StepTables.NeighbourCount);
            list[0] = customer;
            numbering.WriteNeighbours(own[customer], list.From(1), StepTables.NeighbourCount - 1, filler: own.Length);
        }
    }
}
