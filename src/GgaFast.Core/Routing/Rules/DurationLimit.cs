using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// A limit on the time from departure to end. A route lasts as long as its work, or from the latest departure that its
/// windows allow to the earliest end that they allow, whichever is longer.
/// </summary>
internal sealed class DurationLimit(ScaledProblem problem) : Rule<DurationLimit.InTask<Ints>>
{
    private readonly int[] limits = problem.ForEachNode(
        _ => 0,
        kind => Math.Min(problem.Scales.Time.Down(kind.MaxDuration), Scales.LatestTime)
    );

    public override bool IsUsed => problem.Fleet.Kinds.Any(kind => double.IsFinite(kind.MaxDuration));

    public override bool Allows(int kind, ReadOnlySpan<int> route)
    {
        int depot = problem.DepotOf(kind);
        long end = problem.Ready[depot];
        long latestSetOut = problem.Due[depot];
        long work = 0;
        int here = depot;
        for (int position = 0; position <= route.Length; position++)
        {
            int there = position < route.Length ? route[position] : depot;
            int drive = problem.Arcs.Time(here, there);
            latestSetOut = Math.Min(latestSetOut, problem.Due[there] - work - drive);
            end = Math.Max(end + drive, problem.Ready[there]) + problem.Service[there];
            work += drive + problem.Service[there];
            here = there;
        }

        return Math.Max(work, end - latestSetOut) <= limits[depot];
    }

    protected override void Fill(InTask<Ints> planes, TaskNodes nodes) => nodes.Gather(limits, planes.Limit);

    internal struct InTask<TInts> : ITaskRule<TInts>
        where TInts : struct, IInts<TInts>
    {
        public TInts Limit;

        /// <summary>Driving and service from the start to the departure from the node.</summary>
        private TInts workSoFar;

        /// <summary>The latest departure from the start that the windows up to the node allow.</summary>
        private TInts latestSetOut;

        /// <summary>The earliest end of the route that the windows after the node allow.</summary>
        private TInts earliestEnd;

        /// <summary>Driving and service of the whole route.</summary>
        private TInts routeWork;

        public readonly bool DependsOnOrder => true;

        public readonly void Empty(in Routes<TInts> routes, int route) { }

        public readonly void Carry(in Routes<TInts> routes, int route, int customer, int sign) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref Layout<TInts> layout)
        {
            Limit = layout.Constant();
            workSoFar = layout.NodeState();
            latestSetOut = layout.NodeState();
            earliestEnd = layout.NodeState();
            routeWork = layout.RouteState();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed)
        {
            int route = sums.Route;
            int work = 0;
            int setOut = routes.Due[route];
            int node = route;
            do
            {
                int after = routes.Next[node];
                workSoFar[node] = work;
                latestSetOut[node] = setOut;
                work += routes.ArcTime[node];
                setOut = Branchless.Min(setOut, routes.Due[after] - work);
                work = Branchless.Min(work + routes.Service[after], Charges.Saturated);
                node = after;
            } while (node != route);

            int end = 0;
            do
            {
                node = routes.Previous[node];
                earliestEnd[node] = end;
                end = Branchless.Max(end, routes.Ready[node] + routes.Service[node] + work - workSoFar[node]);
            } while (node != route);

            routeWork[route] = work;
            long duration = Branchless.Max(work, end - setOut);
            owed.Excess += Branchless.Positive(duration - Limit[route]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly bool Price(in Routes<TInts> routes, in Insertion insertion, ref Charges added)
        {
            int customer = insertion.Customer;
            int slot = insertion.Slot;
            long stay = routes.Service[customer] + insertion.TimeOut;
            long workAfter = (long)routeWork[insertion.Route] - workSoFar[slot] - routes.ArcTime[slot];
            long workBefore = (long)workSoFar[slot] + insertion.TimeIn;

            long earliestStart = Branchless.Max(routes.Departure[slot] + insertion.TimeIn, routes.Ready[customer]);
            long latestStart = Branchless.Min(routes.Due[customer], routes.LatestArrival[slot] - stay);
            long end = Branchless.Max(earliestEnd[slot], earliestStart + stay + workAfter);
            long setOut = Branchless.Min(latestSetOut[slot], latestStart - workBefore);

            long duration = Branchless.Max(workBefore + stay + workAfter, end - setOut);
            added.Excess += Branchless.Positive(duration - Limit[insertion.Route]);
            return true;
        }
    }
}
