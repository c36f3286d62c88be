using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>Limits on the distance of a route, and on its driving time.</summary>
internal sealed class TravelLimits(ScaledProblem problem) : Rule<TravelLimits.InTask<PlainLanes>>
{
    private readonly int[] mostDriving = problem.ForEachNode(
        _ => 0,
        kind => Scales.RouteLimit(kind.MaxTravelTime, problem.Scales.Time)
    );

    /// <summary>By depot node.</summary>
    public int[] MostDistance { get; } =
        problem.ForEachNode(_ => 0, kind => Scales.RouteLimit(kind.MaxDistance, problem.Scales.Distance));

    public override bool IsUsed => ReadsTimes || problem.Fleet.Kinds.Any(kind => double.IsFinite(kind.MaxDistance));

    public override bool ReadsTimes { get; } = problem.Fleet.Kinds.Any(kind => double.IsFinite(kind.MaxTravelTime));

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(MostDistance, claimed.MostDistance);
        nodes.Gather(mostDriving, claimed.MostDriving);
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns.
        public Ints MostDistance;
        public Ints MostDriving;

        // Figures: how much more each route may have.
        private Ints spareDistance;
        private Ints spareDriving;

        private RoutePlanes routes;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            routes = layout.Routes;
            MostDistance = layout.Columns();
            MostDriving = layout.Columns();
            spareDistance = layout.Figures();
            spareDriving = layout.Figures();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int depot = routes.Node[route.Start];
            long excess = Excess(route, MostDistance[depot] - route.Total(routes.Distance), spareDistance);
            excess += Excess(route, MostDriving[depot] - route.Total(routes.Driving), spareDriving);
            owed.Excess += excess;
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            T tooFar = insertion.Detour - spareDistance[insertion.Block];
            T tooLong = insertion.AddedDriving(routes.Driving) - spareDriving[insertion.Block];
            added.Excess = T.Max(added.Excess, T.Max(tooFar, tooLong));
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }

        /// <summary>Notes what is left of a limit, and returns by how much it is passed.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static long Excess(RouteBlock route, long left, Ints spare)
        {
            T.Write(spare, route.Start, (int)Branchless.Min(Branchless.Positive(left), Charges.Saturated));
            return Branchless.Positive(-left);
        }
    }
}
