using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>The rules that one problem uses, and the memory that they share in a task.</summary>
internal sealed class RuleList
{
    /// <summary>The figures of a block, beside two for each dimension of the load and three for each balance.</summary>
    private const int MostFigures = 24;

    /// <summary>Up to so many stops, a day takes a <see cref="RuleTable{T}"/>.</summary>
    private const int SmallDay = 50;

    private readonly ScaledProblem problem;

    /// <param name="problem">The problem.</param>
    /// <param name="further">Rules to apply after those of the list.</param>
    public RuleList(ScaledProblem problem, params Rule[] further)
    {
        this.problem = problem;
        Used = Array.FindAll([.. All(problem), .. further], rule => rule.IsUsed);
        PriceShift = VehicleCosts.PriceShift(problem);
        SharesMatrix = problem.Scales.SharesMatrix || !Array.Exists(Used, rule => rule.ReadsTimes);
    }

    public Rule[] Used { get; }

    /// <inheritdoc cref="ITaskRule{T}.PricesSuffice"/>
    public bool PricesSuffice => Array.TrueForAll(Used, rule => rule.PricesSuffice);

    private bool TakesTable => problem.Stops <= SmallDay && !PricesSuffice;

    /// <inheritdoc cref="TaskShape.PriceShift"/>
    public int PriceShift { get; }

    /// <summary>Also if no rule reads the times.</summary>
    public bool SharesMatrix { get; }

    /// <summary>The type of the struct that applies some rules inside a task, from each one's <see cref="Rule.TaskRule"/>.</summary>
    public static Type Chain(Type[] taskRules, Type lanes)
    {
        Type chain = typeof(NoRules<>).MakeGenericType(lanes);
        for (int index = taskRules.Length - 1; index >= 0; index--)
            chain = typeof(RuleChain<,,>).MakeGenericType(lanes, taskRules[index].MakeGenericType(lanes), chain);
        return chain;
    }

    public Type Chain(Type lanes) => Chain(Array.ConvertAll(Used, rule => rule.TaskRule), lanes);

    /// <summary>The type of the struct that applies the rules on a CPU.</summary>
    public Type OnCpu(Type lanes) => TakesTable ? typeof(RuleTable<>).MakeGenericType(lanes) : Chain(lanes);

    /// <summary>A value of the type <see cref="OnCpu"/>, in which each rule has its helpers and has yet to claim its memory.</summary>
    public TRules Unclaimed<T, TRules>()
        where T : struct, ILanes<T>
        where TRules : struct, ITaskRule<T>
    {
        if (TakesTable)
            return (TRules)(object)new RuleTable<T>(Array.ConvertAll(Used, Entry<T>));
        return Array.Exists(Used, rule => rule.Helpers.Length > 0)
            ? (TRules)Linked(typeof(TRules), typeof(T), first: 0)
            : default;
    }

    /// <summary>Begins a task's header, with all but its <see cref="TaskShape.Routes"/> and <see cref="TaskShape.Blocks"/>.</summary>
    public void WriteShape(Span<int> header, TaskNodes nodes, int longestRoute)
    {
        header[..TaskLayout.HeaderLength].Clear();
        header[(int)TaskShape.Customers] = nodes.Customers;
        header[(int)TaskShape.Nodes] = nodes.All.Length;
        header[(int)TaskShape.Stride] = nodes.Stride;
        header[(int)TaskShape.RowStride] = nodes.Stride;
        header[(int)TaskShape.Loads] = problem.Load.Length;
        header[(int)TaskShape.IsSymmetric] = problem.Arcs.IsMetric ? 1 : 0;
        header[(int)TaskShape.SharesMatrix] = SharesMatrix ? 1 : 0;
        header[(int)TaskShape.PriceShift] = PriceShift;

        // An odd number of pieces keeps the planes from falling on the same cache sets.
        int positions = Math.Max(
            longestRoute + 2 + Lanes.Count,
            MostFigures + (2 * problem.Load.Length) + (3 * problem.Model.Balances.Count)
        );
        header[(int)TaskShape.BlockLength] = Lanes.RoundUp(positions) | Lanes.Count;

        List<int> settings = [];
        foreach (Rule rule in Used)
            rule.AddSettings(settings, nodes);
        settings.CopyTo(header[TaskLayout.FirstRuleSetting..TaskLayout.HeaderLength]);
    }

    public void Measure(ref TaskLayout layout)
    {
        foreach (Rule rule in Used)
            rule.Measure(ref layout);
    }

    public void Load(ref TaskLayout layout, TaskNodes nodes)
    {
        foreach (Rule rule in Used)
            rule.Load(ref layout, nodes);
    }

    public bool IsInRange(int kind, ReadOnlySpan<int> route)
    {
        foreach (Rule rule in Used)
        {
            if (!rule.IsInRange(kind, route))
                return false;
        }

        return true;
    }

    private static TableEntry<T> Entry<T>(Rule rule)
        where T : struct, ILanes<T>
    {
        object unclaimed = rule.Unclaimed(typeof(T));
        return (TableEntry<T>)
            Activator.CreateInstance(typeof(TableEntry<,>).MakeGenericType(typeof(T), unclaimed.GetType()), unclaimed)!;
    }

    /// <summary>The chain of the rules from one on.</summary>
    private object Linked(Type chain, Type lanes, int first)
    {
        if (first == Used.Length)
            return Activator.CreateInstance(chain)!;
        object rest = Linked(chain.GenericTypeArguments[2], lanes, first + 1);
        return Activator.CreateInstance(chain, Used[first].Unclaimed(lanes), rest)!;
    }

    /// <summary>Each rule builds on those before it.</summary>
    private static Rule[] All(ScaledProblem problem) =>
        [
            // The arcs.
            new OwnRoads(problem),
            new Speeds(problem),
            // Who and what is on board.
            new Skills(problem),
            new Pairs(problem),
            new Bundles(problem),
            new Reloads(problem),
            new Capacity(problem),
            new Cargo(problem),
            new StopLimit(problem),
            // The times.
            new Services(problem),
            new Stays(problem),
            new Releases(problem),
            new TimeWindows(problem),
            new SeveralWindows(problem),
            new Waiting(problem),
            new SingleBreak(problem),
            new Timetable(problem),
            new Traffic(problem),
            // Limits on the totals, and their costs.
            new TravelLimits(problem),
            new VehicleCosts(problem),
            new ArcCosts(problem),
            new SoftWindows(problem),
            new Duration(problem),
            Preferences.OfUsualVehicles(problem),
            Preferences.OfFormerVehicles(problem),
            .. problem.Model.Balances.Select(balance => new Balancing(problem, balance.Measure)),
            // It replaces the prices of the slots that it forbids.
            new Positions(problem),
        ];
}
