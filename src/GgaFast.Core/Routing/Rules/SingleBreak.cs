using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// At most one break for each vehicle, with one window. It has no place, so it may be taken on any arc, and each lane tries one.
/// The planes of the windows stay those of the route without it.
/// </summary>
internal sealed class SingleBreak(ScaledProblem problem) : Rule<SingleBreak.InTask<PlainLanes>>
{
    private ScaledBreak[] OfKind =>
        field ??= Array.ConvertAll(problem.Fleet.Kinds, kind => new ScaledBreak(
            kind.Breaks is [var only] ? only : new("none", 0),
            problem.Scales
        ));

    public override bool IsUsed =>
        problem.Model.WalkedRule is null && problem.Fleet.Kinds.Any(kind => kind.Breaks.Count > 0);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int depot = nodes.Customers; depot < nodes.All.Length; depot++)
        {
            ScaledBreak rest = OfKind[nodes.All[depot] - problem.Customers];
            claimed.Opens[depot] = rest.Windows.Opens[0];
            claimed.Closes[depot] = rest.Windows.Closes[0];
            claimed.Length[depot] = rest.Length;
            claimed.IfWorking[depot] = rest.IfWorking ? 1 : 0;
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        /// <summary>Beyond any time, with room to add two of them.</summary>
        private const int Never = Scales.Unreachable;

        // Columns, by depot node.
        public Ints Opens;
        public Ints Closes;
        public Ints Length;
        public Ints IfWorking;

        // Planes: by how much the break delays a customer in each slot if it comes before, and hurries it if it comes after.
        private Ints delays;
        private Ints hurries;

        /// <summary>A plane: the warp that the break adds on each slot's own arc.</summary>
        private Ints warps;

        // Figures: the least of those; the earliest end and the latest start of the break, as far as the route owes it.
        private Ints leastWarp;
        private Ints endsFrom;
        private Ints startsBy;

        private TimePlanes times;
        private Ints nodes;
        private Ints driving;

        /// <summary>The price of paid time takes the break to stay on its arc.</summary>
        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            times = layout.Times;
            nodes = layout.Routes.Node;
            driving = layout.Routes.Driving;
            Opens = layout.Columns();
            Closes = layout.Columns();
            Length = layout.Columns();
            IfWorking = layout.Columns();
            delays = layout.Planes();
            hurries = layout.Planes();
            warps = layout.Planes();
            leastWarp = layout.Figures();
            endsFrom = layout.Figures();
            startsBy = layout.Figures();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            Rest rest = OwedBy(route);
            int warp = WriteWarps(route, rest);
            WriteDelays(route, rest, warp);
            WriteHurries(route, rest, warp);
            T.Write(leastWarp, route.Start, warp);
            T.Write(endsFrom, route.Start, rest.Opens + rest.Length);
            T.Write(startsBy, route.Start, rest.Closes);

            int isUsed = Branchless.Min(route.Slots - 1, 1);
            owed.Warp += isUsed * warp;
            if (times.Ranges.AreKept)
            {
                long duration = TakeWhereShortest(route, rest, warp);
                owed.Duration = isUsed * duration;
            }
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            T delayed = T.Max(insertion.Arrival + T.Load(delays, insertion.At), endsFrom[insertion.Block]);
            T hurried = T.Min(insertion.LeaveBy - T.Load(hurries, insertion.At), startsBy[insertion.Block]);
            T ifBefore = T.Max(delayed + insertion.Stay, insertion.Opens) - insertion.LatestLeave;
            T ifAfter = insertion.EarliestLeave - T.Min(hurried, insertion.Closes);
            added.Excess = T.Max(added.Excess, T.Min(ifBefore, ifAfter) - leastWarp[insertion.Block]);
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }

        /// <summary>A route that is excused owes a break of no length, at any time.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly Rest OwedBy(RouteBlock route)
        {
            int depot = nodes[route.Start];
            int endsBefore = times.Departure[route.End] <= Closes[depot] ? 1 : 0;
            int leavesAfter = times.LatestArrival[route.Start] >= Opens[depot] ? 1 : 0;
            int isOwed = 1 - (IfWorking[depot] & (endsBefore | leavesAfter));
            return new(isOwed * Opens[depot], Never + (isOwed * (Closes[depot] - Never)), isOwed * Length[depot]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly Arcs ArcsAt(int at, Rest rest)
        {
            T served = T.Load(times.Served, at);
            T leaving = T.Load(driving, at) + served;
            T arriving = T.Load(driving, at + 1) + served;
            T waited = T.Load(times.Departure, at) - leaving;
            T mayWait = T.Load(times.LatestArrival, at + 1) - arriving;
            return new()
            {
                Waited = waited,
                MayWait = mayWait,
                InWindow = rest.Closes - leaving,
                WithBreak = T.Max(waited, rest.Opens - arriving) + rest.Length,
                BeforeBreak = T.Min(mayWait - rest.Length, rest.Closes - leaving),
            };
        }

        /// <summary>Returns the least.</summary>
        [MethodImpl(Compiled.Apart)]
        private readonly int WriteWarps(RouteBlock route, Rest rest)
        {
            T least = int.MaxValue;
            for (int at = route.Start; at < route.End; at += Lanes.Count)
            {
                Arcs arcs = ArcsAt(at, rest);
                T startsLate = T.Max(arcs.Waited - arcs.InWindow, 0);
                T arrivesLate = T.Max(arcs.WithBreak - T.Max(arcs.MayWait, arcs.Waited), 0);
                T warp = T.Split(route.End - at, startsLate + arrivesLate, int.MaxValue);
                T.Store(warps, at, warp);
                least = T.Min(least, warp);
            }

            return T.Least(least);
        }

        /// <summary>The break lies on one of the best arcs before the slot, or on the way to the customer.</summary>
        [MethodImpl(Compiled.Apart)]
        private readonly void WriteDelays(RouteBlock route, Rest rest, int warp)
        {
            T soFar = Never;
            for (int at = route.Start; at < route.End; at += Lanes.Count)
            {
                Arcs arcs = ArcsAt(at, rest);
                T before = T.Last(soFar);
                soFar = T.Min(
                    before,
                    Lanes.PrefixMin(T.Select(T.Equal(T.Load(warps, at), warp), arcs.WithBreak, Never))
                );

                T onTheWay = T.Select(T.Below(arcs.InWindow, arcs.Waited), Never, rest.Length);
                T.Store(delays, at, T.Max(T.Min(T.Previous(before, soFar) - arcs.Waited, onTheWay), 0));
            }
        }

        /// <summary>The mirror image of <see cref="WriteDelays"/>.</summary>
        [MethodImpl(Compiled.Apart)]
        private readonly void WriteHurries(RouteBlock route, Rest rest, int warp)
        {
            T soFar = -4 * Never;
            for (int at = route.LastSlots; at >= route.Start; at -= Lanes.Count)
            {
                Arcs arcs = ArcsAt(at, rest);
                T after = T.First(soFar);
                soFar = T.Max(
                    after,
                    Lanes.SuffixMax(T.Select(T.Equal(T.Load(warps, at), warp), arcs.BeforeBreak, -4 * Never))
                );

                T onTheWay = T.Select(
                    T.Below(T.Load(times.LatestArrival, at + 1), rest.Opens + rest.Length),
                    Never,
                    rest.Length
                );
                T.Store(hurries, at, T.Max(T.Min(arcs.MayWait - T.Next(soFar, after), onTheWay), 0));
            }
        }

        /// <summary>
        /// Puts the break into the clock, on the best arc with the least waiting or the most slack. Returns the duration.
        /// </summary>
        [MethodImpl(Compiled.Apart)]
        private readonly long TakeWhereShortest(RouteBlock route, Rest rest, int warp)
        {
            SetOutRanges ranges = times.Ranges;
            int leastWaiting = int.MaxValue;
            int chosen = route.Start;
            for (int at = route.Start; at < route.End; at += Lanes.Count)
            {
                Arcs arcs = ArcsAt(at, rest);
                T from = T.Max(arcs.WithBreak, T.Load(ranges.From, at + 1)) - rest.Length;
                T by = T.Min(arcs.BeforeBreak, T.Load(ranges.By, at));
                T waiting = T.Select(T.Equal(T.Load(warps, at), warp), from - by, int.MaxValue);
                int least = T.Least(waiting);
                int first = at + BitOperations.TrailingZeroCount(T.BitsEqual(waiting, least));
                chosen = least < leastWaiting ? first : chosen;
                leastWaiting = Math.Min(least, leastWaiting);
            }

            for (int at = route.Start; at <= route.End; at += Lanes.Count)
                T.Store(ranges.Clock, at, T.Load(ranges.Clock, at) + T.Split(chosen + 1 - at, 0, rest.Length));
            ranges.Write<T>(route, times.Opens, times.Closes);
            return (long)ranges.Clock[route.End] + Branchless.Positive(leastWaiting);
        }

        [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly struct Rest(int opens, int closes, int length)
        {
            public readonly int Opens = opens;
            public readonly int Closes = closes;
            public readonly int Length = length;
        }

        /// <summary>
        /// Sixteen arcs. Each time is counted from the clock that never waits, so it is how long the vehicle has stood still.
        /// </summary>
        private struct Arcs
        {
            // Without the break: the least on leaving, and the most on arriving.
            public T Waited;
            public T MayWait;

            /// <summary>The most on leaving with which the break can still start.</summary>
            public T InWindow;

            // With the break on this arc: the least on arriving, and the most on leaving.
            public T WithBreak;
            public T BeforeBreak;
        }
    }
}
