using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Routing.Linked;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

/// <summary>Turns a task into a small problem of its own, on linked routes. Each worker owns one workspace and reuses its memory.</summary>
internal sealed class Workspace(SearchProblem problem) : ITaskLoader
{
    private readonly NodeNumbering numbering = new(problem);

    public IntBuffer Buffer { get; } = new();

    public Ints Arena => Buffer.Window;

    public TaskMatrices Matrices { get; } = new(problem, problem.Scales.SharesMatrix);

    public TaskNodes Nodes => numbering.Nodes;

    public int NodesStart => Arena.Plane(TaskPlane.Node).OffsetIn(Arena);

    /// <summary>Writes the arena: the header, the constant planes and the links.</summary>
    public void Load(MutationTask task)
    {
        PlanView plan = task.Input.View;
        numbering.Number(plan, depotForEachRoute: true);
        LayOut();

        var layout = new Layout<Ints>(Arena);
        Routes<Ints> routes = default;
        routes.Claim(ref layout);
        WriteConstants(routes);
        foreach (LinkedRule rule in problem.LinkedForms)
            rule.Load(ref layout, Nodes);
        WriteLinks(plan, routes.Next);
        WriteSettings(task, plan);
        if (task.Steps > 1)
            WriteNeighbours();
    }

    public void ReadResult(Ints memory, MutationTask task) => TaskResult.Read(memory, task, problem);

    /// <summary>Counts the planes by letting all claim theirs from a bare header, and then makes an empty arena of that size.</summary>
    private void LayOut()
    {
        StartArena(planes: 0);
        var counted = new Layout<Ints>(Arena);
        default(Routes<Ints>).Claim(ref counted);
        foreach (LinkedRule rule in problem.LinkedForms)
            rule.Measure(ref counted);

        int nodeStateStart = (int)TaskPlane.End + counted.NextConstant;
        int statePlanes = counted.NextNodeState + counted.NextRouteState;
        int neighboursStart = nodeStateStart + (2 * statePlanes);
        StartArena(neighboursStart + Neighbours.Most);
        Arena.Write(Shape.NeighboursStart, neighboursStart);
        Arena.Write(Shape.ConstantsStart, (int)TaskPlane.End);
        Arena.Write(Shape.NodeStateStart, nodeStateStart);
        Arena.Write(Shape.RouteStateStart, nodeStateStart + counted.NextNodeState);
        Arena.Write(Shape.ShadowStart, nodeStateStart + statePlanes);
    }

    private void StartArena(int planes)
    {
        Buffer.Resize(Routing.State.Arena.HeaderLength + (planes * Nodes.Stride));
        Buffer.Span.Clear();
        Arena.Write(Shape.Customers, Nodes.Customers);
        Arena.Write(Shape.Slots, Nodes.All.Length);
        Arena.Write(Shape.Stride, Nodes.Stride);
        Arena.Write(Shape.Dimensions, problem.Load.Length);
        Arena.Write(Shape.HasRules, problem.LinkedForms.Length > 0);
        Arena.Write(Shape.SharesMatrix, problem.Scales.SharesMatrix);
        Arena.Write(Shape.IsMetric, problem.Arcs.IsMetric);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteConstants(in Routes<Ints> routes)
    {
        TaskNodes all = Nodes;
        all.Gather(problem.Ready, routes.Ready);
        all.Gather(problem.Due, routes.Due);
        all.Gather(problem.Service, routes.Service);
        all.Gather(problem.Load[0], routes.Demand);

        Ints nodePlane = Arena.Plane(TaskPlane.Node);
        for (int local = 0; local < Nodes.All.Length; local++)
        {
            nodePlane[local] = Nodes.All[local];
            routes.Prices.SetWide(local, problem.Price[Nodes.All[local]]);
        }
    }

    private void WriteSettings(MutationTask task, PlanView plan)
    {
        Ints header = Arena;
        header.Write(Entry.FewestVehicles, problem.FewestVehiclesFirst);
        header.Write(Entry.HasVehicleGenes, task.HasVehicleGenes);
        header.Write(Entry.Rounds, task.Rounds);
        header.Write(Entry.Steps, plan.Size == 0 || plan.RouteCount == 0 ? 0 : task.Steps);
        header.Write(WideEntry.RandomKey, (long)task.Random.Key);
        header.Write(WideEntry.DetourSlack, DetourSlack(plan));
    }

    /// <summary>Where distance may cost less than its own length, it bounds no price, and the filter must let every slot pass.</summary>
    private long DetourSlack(PlanView plan)
    {
        foreach (LinkedRule rule in problem.LinkedForms)
        {
            foreach (int kind in plan.Kinds)
            {
                if (rule.Discounts(kind))
                    return SlotKey.Refused;
            }
        }

        return problem.Arcs.IsMetric ? problem.Arcs.TriangleSlack : 0;
    }

    private void WriteLinks(PlanView plan, Ints next)
    {
        for (int route = 0; route < plan.RouteCount; route++)
            WriteRing(Nodes.Customers + route, plan.Route(route), next);
        WriteRing(Nodes.All.Length, plan.Unserved, next);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteRing(int head, ReadOnlySpan<int> members, Ints next)
    {
        int last = head;
        foreach (int customer in members)
        {
            next[last] = numbering[customer];
            last = numbering[customer];
        }

        next[last] = head;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteNeighbours()
    {
        ReadOnlySpan<int> own = Nodes.All[..Nodes.Customers];
        for (int customer = 0; customer < own.Length; customer++)
            numbering.WriteNeighbours(own[customer], Arena.NeighboursOf(customer), Neighbours.Most, filler: -1);
    }
}
