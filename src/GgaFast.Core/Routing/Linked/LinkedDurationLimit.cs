using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Linked;

/// <summary>The limit on the duration, on linked routes.</summary>
internal sealed class LinkedDurationLimit(Duration rule) : LinkedRule<LinkedDurationLimit.InTask<Ints>>
{
    protected override void Fill(InTask<Ints> planes, TaskNodes nodes) => nodes.Gather(rule.Limits, planes.Limit);

    internal struct InTask<TInts> : ILinkedRule<TInts>
        where TInts : struct, IInts<TInts>
    {
        public TInts Limit;

        public readonly bool DependsOnOrder => true;

        public readonly void Empty(in Routes<TInts> routes, int route) { }

        public readonly void Carry(in Routes<TInts> routes, int route, int customer, int sign) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref Layout<TInts> layout) => Limit = layout.Constant();

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed)
        {
            int route = sums.Route;
            int work = 0;
            int setOutBy = routes.Due[route];
            int setOutFrom = routes.Ready[route];
            int node = route;
            do
            {
                work += routes.ArcTime[node];
                node = routes.Next[node];
                setOutBy = Branchless.Min(setOutBy, routes.Due[node] - work);
                setOutFrom = Branchless.Max(setOutFrom, routes.Ready[node] - work);
                work = Branchless.Min(work + routes.Service[node], Charges.Saturated);
            } while (node != route);

            long duration = work + Branchless.Positive(setOutFrom - setOutBy);
            owed.Excess += Branchless.Positive(duration - Limit[route]);
        }
    }
}
