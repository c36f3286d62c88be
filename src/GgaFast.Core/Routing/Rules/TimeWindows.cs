using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// Service starts within each customer's window, and a route lies within its shift. A vehicle that comes too late owes the difference
/// as time warp, and goes on as if it had come in time (Nagata, Bräysy and Dullaert 2010).
/// </summary>
internal sealed class TimeWindows(ScaledProblem problem) : Rule<TimeWindows.InTask<PlainLanes>>
{
    private readonly int[] earliestLeave = Sums(problem.Ready, problem.Service);
    private readonly int[] latestLeave = Sums(problem.Due, problem.Service);

    /// <summary>
    /// Not if even one route through all customers, by the longest arcs, is in time. The duration needs these planes too.
    /// </summary>
    public override bool IsUsed
    {
        get
        {
            long driving = (problem.Customers + 1L) * problem.Scales.LongestTime;
            long latestEnd = problem.Ready.Max() + driving + problem.Service.Sum(time => (long)time);
            return latestEnd > problem.Due.Min() || Duration.Counts(problem);
        }
    }

    public override bool ReadsTimes => true;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Allows(int kind, ReadOnlySpan<int> route)
    {
        int depot = problem.DepotOf(kind);
        int here = depot;
        long time = problem.Ready[depot];
        foreach (int there in route)
        {
            time += problem.Arcs.Time(here, there);
            if (time > problem.Due[there])
                return false;
            time = Math.Max(time, problem.Ready[there]) + problem.Service[there];
            here = there;
        }

        return time + problem.Arcs.Time(here, depot) <= problem.Due[depot];
    }

    public override bool IsInRange(int kind, ReadOnlySpan<int> route) =>
        problem.Driving(kind, route) + ScaledProblem.Sum(problem.Service, route) <= RouteCharges.MostInRange;

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(problem.Service, claimed.Times.Service);
        nodes.Gather(earliestLeave, claimed.Times.EarliestLeave);
        nodes.Gather(latestLeave, claimed.Times.LatestLeave);
    }

    private static int[] Sums(int[] times, int[] services)
    {
        var sums = new int[times.Length];
        for (int node = 0; node < sums.Length; node++)
            sums[node] = times[node] + services[node];
        return sums;
    }

    /// <summary>
    /// Counted from the clock that never waits, a vehicle's time changes only where a window clamps it. So one scan of clamps in each
    /// direction times a piece.
    /// </summary>
    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        public TimePlanes Times;

        private Ints driving;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            driving = layout.Routes.Driving;
            Times.Service = layout.Columns();
            Times.EarliestLeave = layout.Columns();
            Times.LatestLeave = layout.Columns();
            Times.Served = layout.Planes();
            Times.Opens = layout.Planes();
            Times.Closes = layout.Planes();
            Times.Departure = layout.Planes();
            Times.LatestArrival = layout.Planes();
            layout.Times = Times;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit
        {
            edit.CarryTotals(Times.Served, Times.Service);
            edit.CarryValues(Times.Opens, Times.EarliestLeave);
            edit.CarryValues(Times.Closes, Times.LatestLeave);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int warp = WriteDepartures(route);
            WriteLatestArrivals(route);
            owed.Excess += warp;
            owed.Largest = Branchless.Max(owed.Largest, driving[route.End] + Times.Served[route.End]);
        }

        /// <summary>A piece of a long route covers only a part of the day. Insertions move its ends too little to look again.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Survey(in Pieces pieces)
        {
            if (!pieces.HasLongRoutes)
                return;

            // A piece beyond its route's end has no times yet, but the route may grow into it.
            T hasSlots = T.Below(T.Load(pieces.Start, 0), T.Load(pieces.End, 0));
            T.Store(pieces.Earliest, 0, T.Gather(Times.Departure, pieces.Start, 0) & hasSlots);
            T.Store(pieces.Latest, 0, T.Gather(Times.LatestArrival, pieces.End, 0));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added)
        {
            if (!pieces.HasLongRoutes)
                return;

            T tooLate = T.Load(pieces.Earliest, 0) + (Times.Service[customer] - Times.LatestLeave[customer]);
            T tooEarly = Times.EarliestLeave[customer] - T.Load(pieces.Latest, 0);
            added.LeastExcess = T.Max(added.LeastExcess, T.Max(tooLate, tooEarly));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in Insertion<T> insertion, ref SlotCharges<T> added) =>
            added.Excess = T.Max(added.Excess, insertion.EarliestLeave(Times) - insertion.LatestLeave(Times));

        /// <summary>Only the lateness at the two new arcs.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed)
        {
            if (exchange.Turns)
                return;

            T forth =
                exchange.TimeForth + Times.Departure[exchange.CutAt] - T.Load(Times.LatestArrival, exchange.At + 1);
            T back = T.Load(Times.Departure, exchange.At) + exchange.TimeBack - Times.LatestArrival[exchange.CutAt + 1];
            owed.Excess += T.Max(forth, 0) + T.Max(back, 0);
        }

        /// <summary>Returns the route's time warp.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int WriteDepartures(RouteBlock route)
        {
            T waitedBefore = 0;
            T warp = 0;
            int at = route.Start;
            do
            {
                T clock = T.Load(driving, at) + T.Load(Times.Served, at);
                T mostWait = T.Load(Times.Closes, at) - clock;
                T waited = Lanes.ClampForwards(waitedBefore, T.Load(Times.Opens, at) - clock, mostWait);
                T.Store(Times.Departure, at, clock + waited);

                T late = T.Max(T.Previous(waitedBefore, waited) - mostWait, 0);
                warp += T.Split(route.End + 1 - at, late, 0);
                waitedBefore = T.Last(waited);
                at += Lanes.Count;
            } while (at <= route.End);
            return T.Sum(warp);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void WriteLatestArrivals(RouteBlock route)
        {
            T mayWaitAfter = int.MaxValue;
            int at = route.LastPiece;
            do
            {
                T driven = T.Load(driving, at);
                T served = T.Load(Times.Served, at);
                T positions = route.End + 1 - at;
                T leastWait = T.Split(positions, T.Load(Times.Opens, at) - driven - served, int.MinValue);
                T mostWait = T.Split(positions, T.Load(Times.Closes, at) - driven - served, int.MaxValue);
                T mayWait = Lanes.ClampBackwards(mayWaitAfter, leastWait, mostWait);

                T arrival = driven + T.Previous(Times.Served[at - 1], served);
                T.Store(Times.LatestArrival, at, arrival + mayWait);
                mayWaitAfter = T.First(mayWait);
                at -= Lanes.Count;
            } while (at >= route.Start);
        }
    }
}
