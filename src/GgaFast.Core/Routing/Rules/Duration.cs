using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// Paid time, and a limit on the time from departure to end. A route lasts as long as its work, or from the latest departure that its
/// windows allow to the earliest end that they allow, whichever is longer. Service may be paid at a rate of its own besides.
/// </summary>
internal sealed class Duration(ScaledProblem problem) : Rule<Duration.InTask<PlainLanes>>
{
    private readonly int[] wages = problem.ForEachNode(
        _ => 0,
        kind => (int)problem.Scales.RateOfTime(kind.CostPerDuration)
    );
    private readonly long[] serviceRates = problem.ForEachNode(
        _ => 0,
        kind => problem.Scales.RateOfTime(kind.CostPerWorkTime)
    );

    private readonly long leastRate = problem.Fleet.Kinds.Min(kind =>
        problem.Scales.RateOfTime(kind.CostPerDuration + kind.CostPerWorkTime)
    );

    /// <summary>By depot node.</summary>
    public int[] Limits { get; } =
        problem.ForEachNode(_ => 0, kind => Math.Min(problem.Scales.Time.Down(kind.MaxDuration), Scales.LatestTime));

    public override bool IsUsed => Counts(problem);

    public override bool ReadsTimes => true;

    public static bool Counts(ScaledProblem problem) =>
        problem.Fleet.Kinds.Any(kind =>
            double.IsFinite(kind.MaxDuration) || kind.CostPerDuration > 0 || kind.CostPerWorkTime > 0
        );

    public override bool Allows(int kind, ReadOnlySpan<int> route) => Of(kind, route) <= Limits[problem.DepotOf(kind)];

    public override long Surcharge(int kind, ReadOnlySpan<int> route, long distance)
    {
        int depot = problem.DepotOf(kind);
        if (wages[depot] == 0 && serviceRates[depot] == 0)
            return 0;
        return Pay(Of(kind, route), wages[depot], ScaledProblem.Sum(problem.Service, route), serviceRates[depot]);
    }

    public override long UsualCost(int customer) => (problem.Service[customer] * leastRate) >> Scales.RateShift;

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(Limits, claimed.Limit);
        nodes.Gather(wages, claimed.Wage);
        nodes.Gather(serviceRates, claimed.ServiceRate);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Pay(long duration, long wage, long service, long serviceRate) =>
        ((duration * wage) + (Branchless.Min(service, Scales.Unreachable) * serviceRate)) >> Scales.RateShift;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Of(int kind, ReadOnlySpan<int> route)
    {
        int depot = problem.DepotOf(kind);
        long end = problem.Ready[depot];
        long latestSetOut = problem.Due[depot];
        long work = 0;
        int here = depot;
        for (int position = 0; position <= route.Length; position++)
        {
            int there = position < route.Length ? route[position] : depot;
            int drive = problem.Arcs.Time(here, there);
            latestSetOut = Math.Min(latestSetOut, problem.Due[there] - work - drive);
            end = Math.Max(end + drive, problem.Ready[there]) + problem.Service[there];
            work += drive + problem.Service[there];
            here = there;
        }

        return Math.Max(work, end - latestSetOut);
    }

    /// <summary>
    /// Each window gives a range of times at which to set out so as never to wait for it. The route must wait by as much as the latest
    /// start of such a range lies after the earliest end of one.
    /// </summary>
    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns. The last takes two integers for each node.
        public Ints Limit;
        public Ints Wage;
        public Ints ServiceRate;

        // Planes: the earliest end of the ranges up to each position, and the latest start of those from it on.
        private Ints setOutBy;
        private Ints setOutFrom;

        // Figures: the waiting that no departure avoids, and by how much the route may grow.
        private Ints waiting;
        private Ints spare;

        private TimePlanes times;
        private Ints nodes;
        private Ints driving;
        private int priceShift;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            times = layout.Times;
            nodes = layout.Routes.Node;
            driving = layout.Routes.Driving;
            priceShift = layout[TaskShape.PriceShift];
            Limit = layout.Columns();
            Wage = layout.Columns();
            ServiceRate = layout.Columns(2);
            setOutBy = layout.Planes();
            setOutFrom = layout.Planes();
            waiting = layout.Figures();
            spare = layout.Figures();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            WriteRanges(route);
            int depot = nodes[route.Start];
            int served = times.Served[route.End];
            int waits = Branchless.Positive(setOutFrom[route.Start] - setOutBy[route.End]);
            long duration = (long)driving[route.End] + served + waits;

            T.Write(waiting, route.Start, waits);
            T.Write(spare, route.Start, (int)Branchless.Positive(Limit[depot] - duration));
            owed.Excess += Branchless.Positive(duration - Limit[depot]);
            owed.Cost += Pay(duration, Wage[depot], served, ServiceRate.Wide(depot));
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int at = insertion.At;
            int depot = nodes[insertion.Block];
            int service = times.Service[insertion.Customer];
            T delay = insertion.AddedDriving(driving) + service;
            T clock = T.Load(driving, at) + T.Load(times.Served, at) + insertion.TimeIn + service;
            T from = T.Max(insertion.EarliestLeave(times) - clock, T.Load(setOutFrom, at + 1) - delay);
            T by = T.Min(insertion.LatestLeave(times) - clock, T.Load(setOutBy, at));
            T longer = delay + T.Max(from - by, 0) - waiting[insertion.Block];

            long forService = (service * ServiceRate.Wide(depot)) >> (Scales.RateShift + priceShift);
            added.Price +=
                Prices.AtRate(longer, Wage[depot], priceShift) + (int)Branchless.Min(forService, Prices.Dear);
            added.Excess = T.Max(added.Excess, longer - spare[insertion.Block]);
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void WriteRanges(RouteBlock route)
        {
            T by = int.MaxValue;
            for (int at = route.Start; at <= route.End; at += Lanes.Count)
            {
                T ends = T.Load(times.Closes, at) - T.Load(driving, at) - T.Load(times.Served, at);
                by = T.Min(T.Last(by), Lanes.PrefixMin(ends));
                T.Store(setOutBy, at, by);
            }

            T from = int.MinValue;
            for (int at = route.LastPiece; at >= route.Start; at -= Lanes.Count)
            {
                T starts = T.Load(times.Opens, at) - T.Load(driving, at) - T.Load(times.Served, at);
                starts = T.Split(route.End + 1 - at, starts, int.MinValue);
                from = T.Max(T.First(from), Lanes.SuffixMax(starts));
                T.Store(setOutFrom, at, from);
            }
        }
    }
}
