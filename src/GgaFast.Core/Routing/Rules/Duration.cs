using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>Paid time, and a limit on the time from departure to end. Work at the stops may be paid at a rate of its own besides.</summary>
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

    public override bool ChangesCosts => true;

    public static bool Counts(ScaledProblem problem) =>
        problem.Fleet.Kinds.Any(kind => kind.DurationCounts || kind.CostPerWorkTime > 0);

    public override long UsualCost(int customer) => (problem.Service[customer] * leastRate) >> Scales.RateShift;

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(Limits, claimed.Limit);
        nodes.Gather(wages, claimed.Wage);
        nodes.Gather(serviceRates, claimed.ServiceRate);
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns. The last takes two integers for each node.
        public Ints Limit;
        public Ints Wage;
        public Ints ServiceRate;

        // Figures: the waiting that no departure avoids, and by how much the route may grow.
        private Ints waiting;
        private Ints spare;

        private TimePlanes times;
        private Ints nodes;
        private Ints driving;
        private int priceShift;

        public static bool PricesSuffice => true;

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
            waiting = layout.Figures();
            spare = layout.Figures();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int depot = nodes[route.Start];
            long duration = Branchless.Min(owed.Duration, RouteCharges.MostInRange);
            long work = Branchless.Min(
                Branchless.Positive(times.Served[route.End] - owed.Reloading),
                Scales.Unreachable
            );

            T.Write(waiting, route.Start, (int)duration - times.Ranges.Clock[route.End]);
            T.Write(spare, route.Start, (int)Branchless.Positive(Limit[depot] - duration));
            owed.Excess += Branchless.Positive(duration - Limit[depot]);
            owed.Surcharge += ((duration * Wage[depot]) + (work * ServiceRate.Wide(depot))) >> Scales.RateShift;
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int at = insertion.At;
            int depot = nodes[insertion.Block];
            T delay = insertion.AddedDriving(driving) + insertion.Stay;
            T clock = T.Load(times.Ranges.Clock, at) + insertion.TimeIn + insertion.Stay;
            T from = T.Max(insertion.EarliestLeave - clock, T.Load(times.Ranges.From, at + 1) - delay);
            T by = T.Min(insertion.LatestLeave - clock, T.Load(times.Ranges.By, at));

            // Only a shortcut makes a route shorter. A wait for a break is not in the ranges, and would seem to.
            T longer = T.Max(delay + T.Max(from - by, 0) - waiting[insertion.Block], T.Min(delay, 0));

            insertion.Longer = longer;
            long forService =
                (times.Service[insertion.Customer] * ServiceRate.Wide(depot)) >> (Scales.RateShift + priceShift);
            added.Price +=
                Prices.AtRate(longer, Wage[depot], priceShift) + (int)Branchless.Min(forService, Prices.Dear);
            added.Excess = T.Max(added.Excess, longer - spare[insertion.Block]);
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
