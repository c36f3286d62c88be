using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Linked;

/// <summary>The capacities after the first, such as volume beside weight, on linked routes.</summary>
internal sealed class FurtherLoads(ScaledProblem problem) : LinkedRule<FurtherLoads.InTask<Ints>>
{
    protected override void Fill(InTask<Ints> planes, TaskNodes nodes)
    {
        for (int dimension = 1; dimension < problem.Load.Length; dimension++)
            nodes.Gather(problem.Load[dimension], planes.Demand.From((dimension - 1) * nodes.Stride));
    }

    internal struct InTask<TInts> : ILinkedRule<TInts>
        where TInts : struct, IInts<TInts>
    {
        /// <summary>A customer's demand or a route's capacity; a plane for each dimension.</summary>
        public TInts Demand;

        private TInts load;

        /// <summary>The length of all dimensions' planes together.</summary>
        private int length;

        public readonly bool DependsOnOrder => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref Layout<TInts> layout)
        {
            int dimensions = layout.Arena.Read(Shape.Dimensions) - 1;
            Demand = layout.Constant(dimensions);
            load = layout.RouteState(dimensions);
            length = dimensions * layout.Arena.Read(Shape.Stride);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Empty(in Routes<TInts> routes, int route)
        {
            for (int plane = 0; plane < length; plane += routes.Stride)
                load[plane + route] = 0;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Carry(in Routes<TInts> routes, int route, int customer, int sign)
        {
            for (int plane = 0; plane < length; plane += routes.Stride)
            {
                int sum = Branchless.Min(load[plane + route] + (sign * Demand[plane + customer]), Charges.Saturated);
                load[plane + route] = sum;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed)
        {
            for (int plane = 0; plane < length; plane += routes.Stride)
                owed.Overload += Branchless.Positive(load[plane + sums.Route] - Demand[plane + sums.Route]);
        }
    }
}
