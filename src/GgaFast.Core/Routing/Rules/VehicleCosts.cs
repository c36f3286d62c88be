using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>Fixed costs, and rates for distance and driving time that differ between vehicles.</summary>
internal sealed class VehicleCosts(ScaledProblem problem) : Rule<VehicleCosts.InTask<Ints>>
{
    private const int UnitRate = 1 << Scales.RateShift;

    private readonly int[] distanceRates = problem.ForEachNode(
        _ => UnitRate,
        kind => problem.Scales.Rates(kind).Distance
    );
    private readonly int[] timeRates = problem.ForEachNode(_ => 0, kind => problem.Scales.Rates(kind).Time);

    public override bool IsUsed =>
        distanceRates.AsSpan().ContainsAnyExcept(UnitRate)
        || timeRates.AsSpan().ContainsAnyExcept(0)
        || problem.Fleet.Kinds.Any(kind => kind.FixedCost > 0);

    public override bool Allows(int kind, ReadOnlySpan<int> route) => true;

    public override long Surcharge(int kind, ReadOnlySpan<int> route, long distance)
    {
        int depot = problem.DepotOf(kind);
        long driving = timeRates[depot] == 0 ? 0 : problem.Driving(kind, route);
        long rated = ((distance * distanceRates[depot]) + (driving * timeRates[depot])) >> Scales.RateShift;
        return problem.Price[depot] + rated - distance;
    }

    public override bool Discounts(int kind) => distanceRates[problem.DepotOf(kind)] < UnitRate;

    protected override void Fill(InTask<Ints> planes, TaskNodes nodes)
    {
        nodes.Gather(distanceRates, planes.DistanceRate);
        nodes.Gather(timeRates, planes.TimeRate);
    }

    internal struct InTask<TInts> : ITaskRule<TInts>
        where TInts : struct, IInts<TInts>
    {
        public TInts DistanceRate;
        public TInts TimeRate;

        public readonly bool DependsOnOrder => false;

        public readonly void Empty(in Routes<TInts> routes, int route) { }

        public readonly void Carry(in Routes<TInts> routes, int route, int customer, int sign) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref Layout<TInts> layout)
        {
            DistanceRate = layout.Constant();
            TimeRate = layout.Constant();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed)
        {
            if (routes.Size[sums.Route] > 0)
                owed.Surcharge +=
                    routes.Price(sums.Route) + Rated(sums.Route, sums.Distance, sums.Driving) - sums.Distance;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Price(in Routes<TInts> routes, in Insertion insertion, ref Charges added)
        {
            int detour = Branchless.Positive(insertion.Detour);
            long driving = Branchless.Positive(
                (long)insertion.TimeIn + insertion.TimeOut - routes.ArcTime[insertion.Slot]
            );
            added.Surcharge += Rated(insertion.Route, detour, driving) - detour;
            if (routes.Size[insertion.Route] == 0)
                added.Surcharge += routes.Price(insertion.Route);
            return true;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly long Rated(int route, long distance, long driving) =>
            ((distance * DistanceRate[route]) + (driving * TimeRate[route])) >> Scales.RateShift;
    }
}
