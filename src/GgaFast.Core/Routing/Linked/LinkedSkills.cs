using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Linked;

/// <summary>The skills, on linked routes.</summary>
internal sealed class LinkedSkills(ScaledProblem problem, Skills rule) : LinkedRule<LinkedSkills.InTask<Ints>>
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Fill(InTask<Ints> planes, TaskNodes nodes)
    {
        ReadOnlySpan<int> depots = nodes.All[nodes.Customers..];
        for (int route = 0; route < depots.Length; route++)
        {
            int[] misfits = rule.MisfitsOf(depots[route] - problem.Customers);
            Ints plane = planes.AllowedRoutes.From(route / 32 * nodes.Stride);
            for (int customer = 0; customer < nodes.Customers; customer++)
                plane[customer] |= (1 - misfits[nodes.All[customer]]) << (route % 32);
        }
    }

    internal struct InTask<TInts> : ILinkedRule<TInts>
        where TInts : struct, IInts<TInts>
    {
        /// <summary>For each customer, one bit for each route that may serve it; 32 routes to a plane.</summary>
        public TInts AllowedRoutes;

        /// <summary>The customers of each route that it may not serve.</summary>
        private TInts misfits;

        public readonly bool DependsOnOrder => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref Layout<TInts> layout)
        {
            int routes = layout.Arena.Read(Shape.Slots) - layout.Arena.Read(Shape.Customers);
            AllowedRoutes = layout.Constant((routes + 31) / 32);
            misfits = layout.RouteState();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Empty(in Routes<TInts> routes, int route) => misfits[route] = 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Carry(in Routes<TInts> routes, int route, int customer, int sign)
        {
            int count = misfits[route] + (sign * (1 - Allowed(routes, route, customer)));
            misfits[route] = count;
        }

        /// <summary>No insertion breaks this rule, but a crossover or an exchange of tails may.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed) =>
            owed.Overload += (long)misfits[sums.Route] * Charges.Misfit;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly int Allowed(in Routes<TInts> routes, int route, int customer)
        {
            int bit = route - routes.Customers;
            return (AllowedRoutes[((bit >> 5) * routes.Stride) + customer] >> (bit & 31)) & 1;
        }
    }
}
