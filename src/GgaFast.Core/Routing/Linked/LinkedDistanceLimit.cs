using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Linked;

/// <summary>The limit on distance, on linked routes.</summary>
internal sealed class LinkedDistanceLimit(TravelLimits rule) : LinkedRule<LinkedDistanceLimit.InTask<Ints>>
{
    protected override void Fill(InTask<Ints> planes, TaskNodes nodes) => nodes.Gather(rule.MostDistance, planes.Limit);

    internal struct InTask<TInts> : ILinkedRule<TInts>
        where TInts : struct, IInts<TInts>
    {
        public TInts Limit;

        public readonly bool DependsOnOrder => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref Layout<TInts> layout) => Limit = layout.Constant();

        public readonly void Empty(in Routes<TInts> routes, int route) { }

        public readonly void Carry(in Routes<TInts> routes, int route, int customer, int sign) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed) =>
            owed.Excess += Branchless.Positive(sums.Distance - Limit[sums.Route]);
    }
}
