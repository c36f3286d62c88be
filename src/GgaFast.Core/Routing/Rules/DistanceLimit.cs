using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;
using GgaFast.Scaling;

namespace GgaFast.Routing.Rules;

/// <summary>A limit on the distance of a route.</summary>
internal sealed class DistanceLimit(ScaledProblem problem) : Rule<DistanceLimit.InTask<Ints>>
{
    private readonly int[] limits = problem.ForEachNode(
        _ => 0,
        kind => Scale(kind.MaxDistance, problem.Scales.Distance)
    );

    public override bool IsUsed => problem.Fleet.Kinds.Any(kind => double.IsFinite(kind.MaxDistance));

    public override bool Allows(int kind, ReadOnlySpan<int> route) =>
        problem.Distance(kind, route) <= limits[problem.DepotOf(kind)];

    protected override void Fill(InTask<Ints> planes, TaskNodes nodes) => nodes.Gather(limits, planes.Limit);

    /// <summary>The scale has room for every limit that a route could reach, so a larger one is no limit.</summary>
    private static int Scale(double limit, Unit unit) =>
        unit.Down(limit) <= Scales.LatestTime ? unit.Down(limit) : int.MaxValue;

    internal struct InTask<TInts> : ITaskRule<TInts>
        where TInts : struct, IInts<TInts>
    {
        public TInts Limit;

        private TInts routeDistance;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref Layout<TInts> layout)
        {
            Limit = layout.Constant();
            routeDistance = layout.RouteState();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed)
        {
            long distance = Branchless.Min(sums.Distance, Charges.Saturated);
            routeDistance[sums.Route] = (int)distance;
            owed.Excess += Branchless.Positive(distance - Limit[sums.Route]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Price(in Routes<TInts> routes, in Insertion insertion, ref Charges added)
        {
            long distance = (long)routeDistance[insertion.Route] + insertion.Detour;
            added.Excess += Branchless.Positive(distance - Limit[insertion.Route]);
            return true;
        }
    }
}
