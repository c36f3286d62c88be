using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>Fixed costs, and rates for distance and driving time that differ between vehicles.</summary>
internal sealed class VehicleCosts(ScaledProblem problem) : Rule<VehicleCosts.InTask<PlainLanes>>
{
    public const int UnitRate = 1 << Scales.RateShift;

    /// <summary>By depot node.</summary>
    public int[] DistanceRates { get; } =
        problem.ForEachNode(_ => UnitRate, kind => problem.Scales.Rates(kind).Distance);

    /// <summary>By depot node.</summary>
    public int[] TimeRates { get; } = problem.ForEachNode(_ => 0, kind => problem.Scales.Rates(kind).Time);

    /// <summary>Where prices are shifted, even a unit rate has to be applied.</summary>
    public override bool IsUsed =>
        DistanceRates.AsSpan().ContainsAnyExcept(UnitRate)
        || ReadsTimes
        || PriceShift(problem) > 0
        || problem.Fleet.Kinds.Any(kind => kind.FixedCost > 0);

    public override bool ReadsTimes => TimeRates.AsSpan().ContainsAnyExcept(0);

    public override bool ChangesCosts => true;

    /// <summary>The least shift at which no vehicle's rates add up to more than one.</summary>
    public static int PriceShift(ScaledProblem problem)
    {
        Scales scales = problem.Scales;
        long dearest = problem.Fleet.Kinds.Max(kind =>
            scales.RateOfTime(kind.CostPerDuration) + scales.Rates(kind).Distance + scales.Rates(kind).Time
        );
        return dearest <= UnitRate ? 0 : (int)long.Log2(dearest - 1) + 1 - Scales.RateShift;
    }

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(DistanceRates, claimed.DistanceRate);
        nodes.Gather(TimeRates, claimed.TimeRate);
        nodes.Gather(problem.Price, claimed.FixedCost);
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns. The last takes two integers for each node.
        public Ints DistanceRate;
        public Ints TimeRate;
        public Ints FixedCost;

        /// <summary>A figure: the price of opening a route that is empty.</summary>
        private Ints fee;
        private int feeNumber;
        private Ints nodes;
        private Ints driving;
        private int priceShift;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            driving = layout.Routes.Driving;
            priceShift = layout[TaskShape.PriceShift];
            DistanceRate = layout.Columns();
            TimeRate = layout.Columns();
            FixedCost = layout.Columns(2);
            feeNumber = layout.ScreenedFigures(out fee);
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int depot = nodes[route.Start];
            long isUsed = Branchless.Min(route.Slots - 1, 1);
            long fixedCost = FixedCost.Wide(depot);
            long price = Branchless.Min(fixedCost >> priceShift, Prices.Dear / 2);
            T.Write(fee, route.Start, (int)((1 - isUsed) * price));

            long rated = (owed.Cost * DistanceRate[depot]) + (route.Total(driving) * TimeRate[depot]);
            owed.Cost = (isUsed * fixedCost) + (rated >> Scales.RateShift);
        }

        public readonly void Survey(in Pieces pieces) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) =>
            added.Fee += T.Load(pieces.Figure(feeNumber), 0);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int depot = nodes[insertion.Block];
            added.Price = Prices.AtRate(added.Price, DistanceRate[depot], priceShift);
            if (TimeRate[depot] != 0)
                added.Price += Prices.AtRate(insertion.AddedDriving(driving), TimeRate[depot], priceShift);
        }

        /// <summary>As if both routes had the rate of the one that is cut.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) =>
            owed.Price = Prices.AtRate(owed.Price, DistanceRate[nodes[exchange.CutBlock]], priceShift);
    }
}
