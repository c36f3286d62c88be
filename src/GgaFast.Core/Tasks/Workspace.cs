using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GgaFast.Kernels.Simd;
using GgaFast.Operators.Fast;
using GgaFast.Population;
using GgaFast.Tables;

namespace GgaFast.Tasks;

/// <summary>
/// Turns a task into a small problem of its own, and its result back. Short scans and a matrix that fits the cache repay the
/// copying many times. Each worker owns one workspace and reuses its memory.
/// </summary>
internal sealed class Workspace(SearchTables tables)
{
    private readonly int[] localOf = new int[tables.Customers];
    private readonly List<int> nodes = [];
    private readonly List<int> nodesInMatrices = [];

    public IntBuffer Arena { get; } = new();

    public IntBuffer Matrices { get; } = new();

    /// <summary>The integers that the loaded task's matrices take: distance and time, each also transposed, unless they coincide.</summary>
    public long MatrixLength => (long)nodes.Count * Stride * (tables.Arcs.IsMetric ? 1 : 2) * (tables.Scales.SharesMatrix ? 1 : 2);

    private int Stride { get; set; }

    /// <summary>Writes the arena: the header, the constant planes and the links.</summary>
    public void Load(MutationTask task)
    {
        PlanView plan = task.Input.View;
        nodes.Clear();
        nodes.AddRange(plan.Visits);
        nodes.AddRange(plan.Unserved);
        nodes.Sort();
        for (int local = 0; local < plan.Size; local++)
            localOf[nodes[local]] = local;
        foreach (int kind in plan.Kinds)
            nodes.Add(tables.Customers + kind);

        int dimensions = tables.Load.Length, skillPlanes = tables.HasSkills ? (plan.RouteCount + 31) / 32 : 0;
        int nodePlanes = tables.IsRich ? Plane.RichNodePlanes : Plane.PlainNodePlanes + (tables.Scales.SharesMatrix ? 0 : 1);
        int statePlanes = nodePlanes + (tables.IsRich ? Plane.RichRoutePlanes : Plane.PlainRoutePlanes) + dimensions;
        int state = Plane.Demand + dimensions + skillPlanes;

        // An odd number of cache lines keeps the planes from falling on the same cache sets.
        Stride = ((nodes.Count / 16) + 1 | 1) * 16;
        Arena.Resize(Header.Length + ((state + (2 * statePlanes)) * Stride));
        Arena.Span.Clear();
        Ints header = Arena.Window;
        header[Header.Customers] = plan.Size;
        header[Header.Slots] = nodes.Count;
        header[Header.Stride] = Stride;
        header[Header.Dimensions] = dimensions;
        header[Header.NodePlanes] = nodePlanes;
        header[Header.StatePlanes] = statePlanes;
        header[Header.SkillPlanes] = skillPlanes;
        WriteConstants(task, plan);
        WriteSettings(task, plan);
        WriteLinks(plan, Values(state));
        if (task.Mode != TaskMode.Swap && task.Steps > 1)
            WriteNeighbours(task, plan.Size);
    }

    /// <summary>Writes the matrices, unless they hold these nodes already. A device does the same from its own copy of the problem.</summary>
    public void LoadMatrices()
    {
        ReadOnlySpan<int> all = CollectionsMarshal.AsSpan(nodes);
        int timeStart = tables.Scales.SharesMatrix ? 0 : (int)(MatrixLength / 2);
        if (!all.SequenceEqual(CollectionsMarshal.AsSpan(nodesInMatrices)))
        {
            Matrices.Resize(checked((int)MatrixLength));
            WriteMatrix(0, time: false);
            if (timeStart > 0)
                WriteMatrix(timeStart, time: true);
            nodesInMatrices.Clear();
            nodesInMatrices.AddRange(all);
        }

        if (tables.Arcs.IsMetric)
            return;
        for (int customer = 0; customer < Arena.Span[Header.Customers]; customer++)
        {
            Values(Plane.NearestDistance)[customer] = Nearest(Matrices.Span.Slice(customer * Stride, all.Length), customer);
            Values(Plane.NearestTime)[customer] = Nearest(Matrices.Span.Slice(timeStart + (customer * Stride), all.Length), customer);
        }
    }

    /// <summary>Reads a task's result from the start of its arena, up to and including the plane of node numbers.</summary>
    public static void Read(ReadOnlySpan<int> arena, MutationTask task, int firstKindNode)
    {
        int customers = arena[Header.Customers], slots = arena[Header.Slots], stride = arena[Header.Stride];
        ReadOnlySpan<int> next = arena[(Header.Length + (Plane.Kept * stride))..], node = arena[(Header.Length + (Plane.Node * stride))..];
        task.Moves = arena[Header.Step];
        task.Accepted = arena[Header.Accepted];
        task.Penalties = new(MemoryMarshal.Read<long>(MemoryMarshal.AsBytes(arena[Header.OverloadPenaltyWide..])), MemoryMarshal.Read<long>(MemoryMarshal.AsBytes(arena[Header.WarpPenaltyWide..])));
        task.Succeeded = arena[Header.Keeping] != Keeping.Nothing;
        task.Output.Clear();
        if (!task.Succeeded)
            return;
        for (int route = customers; route < slots; route++)
        {
            for (int customer = next[route]; customer != route; customer = next[customer])
                task.Output.Visit(node[customer]);
            task.Output.EndRoute(node[route] - firstKindNode);
        }

        for (int customer = next[slots]; customer != slots; customer = next[customer])
            task.Output.Unserved.Add(node[customer]);
        for (int customer = 0; task.Mode == TaskMode.Squeeze && customer < customers; customer++)
            task.Absences[node[customer]] = arena[Header.Length + (Plane.Weight * stride) + customer];
    }

    private Span<int> Values(int plane) => Arena.Span[(Header.Length + (plane * Stride))..];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteConstants(MutationTask task, PlanView plan)
    {
        void Gather(int plane, int[] source, int count)
        {
            Span<int> target = Values(plane);
            for (int local = 0; local < count; local++)
                target[local] = source[nodes[local]];
        }

        nodes.CopyTo(Values(Plane.Node));
        Gather(Plane.Ready, tables.Ready, nodes.Count);
        Gather(Plane.Due, tables.Due, nodes.Count);
        Gather(Plane.Service, tables.Service, nodes.Count);
        Gather(Plane.Weight, task.Mode == TaskMode.Squeeze ? task.Absences : tables.Weight, plan.Size);
        for (int dimension = 0; dimension < tables.Load.Length; dimension++)
            Gather(Plane.Demand + dimension, tables.Load[dimension], nodes.Count);
        Ints prices = Arena.Window.At(Plane.PriceWide);
        for (int local = 0; local < nodes.Count; local++)
            prices.SetWide(2 * local, tables.Price[nodes[local]]);

        for (int route = 0; tables.IsRich && route < plan.RouteCount; route++)
        {
            int kind = plan.Kinds[route], depot = plan.Size + route;
            (Values(Plane.DistanceRate)[depot], Values(Plane.TimeRate)[depot]) = tables.Rates[kind];
            Values(Plane.MaxDuration)[depot] = tables.MaxDuration[kind];
            Values(Plane.MaxDistance)[depot] = tables.MaxDistance[kind];
            for (int customer = 0; tables.HasSkills && customer < plan.Size; customer++)
                Values(Plane.Demand + tables.Load.Length + (route / 32))[customer] |= tables.MayServe(kind, nodes[customer]) ? 1 << route : 0;
        }
    }

    private void WriteSettings(MutationTask task, PlanView plan)
    {
        Ints header = Arena.Window;
        int used = 0;
        bool belowUnitRate = false;
        for (int route = 0; route < plan.RouteCount; route++)
        {
            used += plan.Route(route).IsEmpty ? 0 : 1;
            belowUnitRate |= tables.Rates[plan.Kinds[route]].Distance < 1 << Scales.RateShift;
        }

        header[Header.SharesMatrix] = tables.Scales.SharesMatrix ? 1 : 0;
        header[Header.IsMetric] = header[Header.DetourShift] = tables.Arcs.IsMetric ? 1 : 0;

        // Where distance may cost less than its own length, it bounds no price, and the filter must let every slot pass.
        header.SetWide(Header.DetourSlackWide, belowUnitRate ? SlotKey.Refused : tables.Arcs.IsMetric ? tables.Arcs.TriangleSlack : 0);
        header[Header.LargestDemand] = plan.Size == 0 ? 0 : TensorPrimitives.Max<int>(Values(Plane.Demand)[..plan.Size]);
        header[Header.MixedFleet] = tables.Kinds > 1 ? 1 : 0;
        header[Header.Mode] = (int)task.Mode;
        header[Header.Strict] = task.Strict ? 1 : 0;
        header[Header.Fills] = task.Fills ? 1 : 0;
        header[Header.Steps] = plan.Size == 0 || plan.RouteCount == 0 ? 0 : task.Steps;
        bool longRoutes = plan.Visits.Length > FastSizing.ShortRoute * used;
        header[Header.LongRoutes] = longRoutes ? 1 : 0;
        (header[Header.Removed], int longest) = FastSizing.Ruin(longRoutes, tables.FewestVehiclesFirst, task.Mode == TaskMode.Squeeze);
        header[Header.LongestString] = Math.Clamp(plan.Visits.Length / Math.Max(1, used), 1, longest);
        header[Header.Cooling] = Annealing.Cooling(task.FirstTemperature, task.LastTemperature, task.Steps);
        header.SetWide(Header.TemperatureWide, Annealing.Fixed(task.FirstTemperature));
        header.SetWide(Header.RandomKeyWide, (long)task.Random.Key);
        header.SetWide(Header.OverloadPenaltyWide, task.Penalties.Overload);
        header.SetWide(Header.WarpPenaltyWide, task.Penalties.Warp);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteLinks(PlanView plan, Span<int> next)
    {
        for (int route = 0; route <= plan.RouteCount; route++)
        {
            int last = plan.Size + route;
            foreach (int customer in route < plan.RouteCount ? plan.Route(route) : plan.Unserved)
                last = next[last] = localOf[customer];
            next[last] = plan.Size + route;
        }
    }

    /// <summary>Writes the focus, and each customer's neighbours within the task.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteNeighbours(MutationTask task, int customers)
    {
        ReadOnlySpan<int> all = CollectionsMarshal.AsSpan(nodes)[..customers], focus = task.Focus.Count > 0 ? CollectionsMarshal.AsSpan(task.Focus) : all;
        Span<int> lists = Values(Plane.Neighbours), seeds = Values(Plane.Focus);
        Arena.Span[Header.FocusCount] = focus.Length;
        for (int index = 0; index < focus.Length; index++)
            seeds[index] = localOf[focus[index]];
        for (int customer = 0; customer < customers; customer++)
        {
            Span<int> list = lists.Slice(customer * Neighbours.Most, Neighbours.Most);
            int count = 0;
            foreach (int other in tables.Neighbours.Of(all[customer]))
            {
                int local = list[count] = localOf[other];
                count += local < customers && all[local] == other ? 1 : 0;
            }

            if (count < list.Length)
                list[count] = -1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteMatrix(int start, bool time)
    {
        ReadOnlySpan<int> all = CollectionsMarshal.AsSpan(nodes);
        Span<int> matrix = Matrices.Span[start..];
        tables.Arcs.Block(all, all, matrix, Stride, time);
        if (tables.Arcs.IsMetric)
            return;
        for (int row = 0; row < all.Length; row++)
        {
            for (int column = 0; column < all.Length; column++)
                matrix[((all.Length + row) * Stride) + column] = matrix[(column * Stride) + row];
        }
    }

    private static int Nearest(ReadOnlySpan<int> row, int self) => Math.Min(
        self == 0 ? Scales.Unreachable : TensorPrimitives.Min(row[..self]),
        self == row.Length - 1 ? Scales.Unreachable : TensorPrimitives.Min(row[(self + 1)..]));
}
