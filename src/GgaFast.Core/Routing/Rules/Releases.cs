using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>A trip cannot leave, or begin to reload, before the goods of all its customers are there.</summary>
internal sealed class Releases(ScaledProblem problem) : Rule<Releases.InTask<PlainLanes>>
{
    private int[] Times =>
        field ??= problem.ForEachNode(customer => problem.Scales.Earliest(customer.ReleaseTime), _ => 0);

    public override bool IsUsed => problem.Model.Customers.Any(customer => customer.ReleaseTime > 0);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes) => nodes.Gather(Times, claimed.Release);

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        /// <summary>A column.</summary>
        public Ints Release;

        // Planes: each position's release; the offset at which its trip begins, and the clock on coming there.
        private Ints releases;
        private Ints tripStarts;
        private Ints loadedAt;

        private TimePlanes times;
        private TripPlanes trips;
        private Ints nodes;
        private Ints driving;

        /// <summary>A later start of the trip also changes its waiting.</summary>
        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            times = layout.Times;
            trips = layout.Trips;
            nodes = layout.Routes.Node;
            driving = layout.Routes.Driving;
            Release = layout.Columns();
            releases = layout.Planes();
            tripStarts = layout.Planes();
            loadedAt = layout.Planes();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit => edit.CarryValues(releases, Release);

        /// <summary>
        /// Opens the window at each trip's start that much later. What a trip writes beyond its end, the next writes over.
        /// </summary>
        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int start = route.Start;
            while (start < route.End)
            {
                int end = trips.EndOfTrip<T>(route, start);
                int servedBefore = times.Served[Branchless.Max(start - 1, route.Start)];
                T earliest = 0;
                for (int at = start; at < end; at += Lanes.Count)
                {
                    earliest = T.Min(earliest, 0 - T.Split(end - at, T.Load(releases, at), 0));
                    T.Store(tripStarts, at, start);
                    T.Store(loadedAt, at, driving[start] + servedBefore);
                }

                int leave = times.Served[start] - servedBefore - T.Least(earliest);
                int opens = Branchless.Max(leave, times.EarliestLeave[nodes[start]]);
                int tooLate = Branchless.Positive(opens - times.Closes[start]);
                T.Write(times.Opens, start, opens - tooLate);
                owed.Excess += tooLate;
                start = end;
            }
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int at = insertion.At;
            int release = Release[insertion.Customer];
            if (insertion.Company == Company.Reload)
            {
                int shiftStart = times.EarliestLeave[nodes[insertion.Block]];
                T afterReload = T.Max(insertion.Arrival, release + insertion.SinceReloading);
                insertion.Arrival = T.With(
                    afterReload,
                    insertion.Block - at,
                    insertion.TimeIn + Branchless.Max(release, shiftStart)
                );
                return;
            }

            T sinceLoading = T.Load(driving, at) + T.Load(times.Served, at) - T.Load(loadedAt, at);
            insertion.Arrival = T.Max(insertion.Arrival, sinceLoading + insertion.TimeIn + release);

            // Lanes beyond the route's end may hold anything.
            T starts = T.Min(T.Max(T.Load(tripStarts, at), insertion.Block), at + Lanes.Count);
            T.Store(tripStarts, at, starts);
            added.Excess = T.Max(added.Excess, release - T.Gather(times.LatestArrival, tripStarts, at));
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
