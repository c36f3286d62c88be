using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Linked;

/// <summary>The costs of the vehicles, on linked routes.</summary>
internal sealed class LinkedCosts(ScaledProblem problem, VehicleCosts rule) : LinkedRule<LinkedCosts.InTask<Ints>>
{
    public override bool Discounts(int kind) => rule.DistanceRates[problem.DepotOf(kind)] < VehicleCosts.UnitRate;

    protected override void Fill(InTask<Ints> planes, TaskNodes nodes)
    {
        nodes.Gather(rule.DistanceRates, planes.DistanceRate);
        nodes.Gather(rule.TimeRates, planes.TimeRate);
    }

    internal struct InTask<TInts> : ILinkedRule<TInts>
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
        private readonly long Rated(int route, long distance, long driving) =>
            ((distance * DistanceRate[route]) + (driving * TimeRate[route])) >> Scales.RateShift;
    }
}
