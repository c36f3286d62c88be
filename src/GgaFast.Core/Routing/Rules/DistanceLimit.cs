using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>A limit on the distance of a route.</summary>
internal sealed class DistanceLimit(ScaledProblem problem) : Rule<DistanceLimit.InTask<Ints>>
{
    private readonly int[] limits = problem.ForEachNode(
        _ => 0,
        kind => Scales.RouteLimit(kind.MaxDistance, problem.Scales.Distance)
    );

    public override bool IsUsed => problem.Fleet.Kinds.Any(kind => double.IsFinite(kind.MaxDistance));

    public override bool Allows(int kind, ReadOnlySpan<int> route) =>
        problem.Distance(kind, route) <= limits[problem.DepotOf(kind)];

    protected override void Fill(InTask<Ints> planes, TaskNodes nodes) => nodes.Gather(limits, planes.Limit);

    internal struct InTask<TInts> : ITaskRule<TInts>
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

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Price(in Routes<TInts> routes, in Insertion insertion, ref Charges added)
        {
            long distance = routes.DistanceOf(insertion.Route) + insertion.Detour;
            added.Excess += Branchless.Positive(distance - Limit[insertion.Route]);
            return true;
        }
    }
}
