using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Routing.Rules;

/// <summary>
/// Service starts within each customer's window, and a route lies within its shift. A vehicle that comes too late owes the difference
/// as time warp, and goes on as if it had come in time (Nagata, Bräysy and Dullaert 2010).
/// </summary>
internal sealed class TimeWindows(ScaledProblem problem) : Rule<TimeWindows.InTask<PlainLanes>>
{
    public override bool IsUsed => Services.TimeMatters(problem);

    /// <summary>
    /// Counted from the clock that never waits, a vehicle's time changes only where a window clamps it. So one scan of clamps in each
    /// direction times a piece.
    /// </summary>
    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        private TimePlanes times;
        private Ints driving;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            driving = layout.Routes.Driving;
            times = layout.Times;
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int warp = WriteDepartures(route);
            WriteLatestArrivals(route);
            owed.Warp = warp;
            owed.Largest = Branchless.Max(owed.Largest, driving[route.End] + times.Served[route.End]);
        }

        /// <summary>A piece of a long route covers only a part of the day. Insertions move its ends too little to look again.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Survey(in Pieces pieces)
        {
            if (!pieces.HasLongRoutes)
                return;

            // A piece beyond its route's end has no times yet, but the route may grow into it.
            T hasSlots = T.Below(T.Load(pieces.Start, 0), T.Load(pieces.End, 0));
            T.Store(pieces.Earliest, 0, T.Gather(times.Departure, pieces.Start, 0) & hasSlots);
            T.Store(pieces.Latest, 0, T.Gather(times.LatestArrival, pieces.End, 0));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added)
        {
            if (!pieces.HasLongRoutes)
                return;

            T tooLate = T.Load(pieces.Earliest, 0) + (times.Service[customer] - times.LatestLeave[customer]);
            T tooEarly = times.EarliestLeave[customer] - T.Load(pieces.Latest, 0);
            added.LeastExcess = T.Max(added.LeastExcess, T.Max(tooLate, tooEarly));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) =>
            added.AddLateness(insertion);

        /// <summary>Only the lateness at the two new arcs.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed)
        {
            if (exchange.Turns)
                return;

            T forth =
                exchange.TimeForth + times.Departure[exchange.CutAt] - T.Load(times.LatestArrival, exchange.At + 1);
            T back = T.Load(times.Departure, exchange.At) + exchange.TimeBack - times.LatestArrival[exchange.CutAt + 1];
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
                T clock = T.Load(driving, at) + T.Load(times.Served, at);
                T mostWait = T.Load(times.Closes, at) - clock;
                T waited = Lanes.ClampForwards(waitedBefore, T.Load(times.Opens, at) - clock, mostWait);
                T.Store(times.Departure, at, clock + waited);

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
                T served = T.Load(times.Served, at);
                T positions = route.End + 1 - at;
                T leastWait = T.Split(positions, T.Load(times.Opens, at) - driven - served, int.MinValue);
                T mostWait = T.Split(positions, T.Load(times.Closes, at) - driven - served, int.MaxValue);
                T mayWait = Lanes.ClampBackwards(mayWaitAfter, leastWait, mostWait);

                T arrival = driven + T.Previous(times.Served[Branchless.Max(at - 1, route.Start)], served);
                T.Store(times.LatestArrival, at, arrival + mayWait);
                mayWaitAfter = T.First(mayWait);
                at -= Lanes.Count;
            } while (at >= route.Start);
        }
    }
}
