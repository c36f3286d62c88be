using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;
using GgaFast.Routing.Walks;

namespace GgaFast.Routing.Rules;

/// <summary>
/// Times a route by walking along it, for a problem with a <see cref="Problem.WalkedRule"/>. It replaces what the scans have found, and
/// runs only on a CPU.
/// </summary>
internal sealed class Timetable(ScaledProblem problem) : Rule<Timetable.InTask<PlainLanes>>
{
    public override bool IsUsed => problem.Model.WalkedRule is not null;

    public override bool ChangesCosts => true;

    public override object[] Helpers => field ??= [new Drivers(problem)];

    public override void AddSettings(List<int> settings, TaskNodes nodes) =>
        settings.Add(problem.Model.HasTraffic ? 1 : 0);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int local = 0; local < nodes.All.Length; local++)
            claimed.InProblem[local] = nodes.All[local];
    }

    internal struct InTask<T>(Drivers drivers) : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        /// <summary>The lanes take no arc to be slowed by more, so that their products fit.</summary>
        private const double SlowestPace = 4;

        /// <summary>A column: the node's number in the whole problem.</summary>
        public Ints InProblem;

        /// <summary>A plane: the breaks that neither the departure from a slot nor the latest arrival after it has time for yet.</summary>
        private Ints debts;

        // The running totals on free roads, and in traffic those that later rules read in their place.
        private Ints freeDriving;
        private Ints driving;
        private bool hasTraffic;

        private TimePlanes times;
        private Ints nodes;
        private Ints rooms;
        private int planeLength;

        public static bool PricesSuffice => false;

        public void Claim(ref TaskLayout layout)
        {
            hasTraffic = layout.NextSetting() != 0;
            nodes = layout.Routes.Node;
            rooms = layout.Loads.Room;
            planeLength = layout.PlaneLength;
            freeDriving = layout.Routes.Driving;
            InProblem = layout.Columns();
            debts = layout.Planes();
            if (hasTraffic)
            {
                layout.Routes.Driving = driving = layout.Planes();
                layout.Times.Pace = layout.Planes();
            }

            times = layout.Times;
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            Walk walk = Walk.OfThread;
            Driver driver = drivers.Of(InProblem[nodes[route.Start]]);
            Span<Call> calls = walk.Begin(route.Slots);
            ReadCalls(route, driver, calls);

            Schedule best = Departures.Choose(walk, driver, earliest: times.Opens[route.Start]);
            WriteBounds(route, driver, calls, best);
            if (hasTraffic || times.Ranges.AreKept)
                WriteChosen(route, walk, calls, ref owed);

            int isUsed = Branchless.Min(route.Slots - 1, 1);
            owed.Warp = isUsed * Whole(best.Warp);
            owed.Duration = isUsed * Whole(best.Duration);
            owed.Surcharge += (long)Math.Min(best.LatenessCost, 1L << 52);
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) =>
            added.Excess = T.Max(
                added.Excess,
                insertion.Arrival + insertion.Stay + T.Load(debts, insertion.At) - insertion.LeaveBy
            );

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }

        /// <summary>Rounds up, and stops where a route is out of range.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static int Whole(double time) =>
            double.ConvertToIntegerNative<int>(double.MinNative(Math.Ceiling(time), RouteCharges.MostInRange + 1));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void ReadCalls(RouteBlock route, Driver driver, Span<Call> calls)
        {
            int before = InProblem[nodes[route.Start]];
            for (int index = 0; index < calls.Length; index++)
            {
                int at = route.Start + index + 1;
                int node = InProblem[nodes[at]];
                int stay = times.Served[at] - times.Served[at - 1];
                ref Call call = ref calls[index];
                call.Drive = Math.Clamp(freeDriving[at] - freeDriving[at - 1], 0, Scales.Unreachable);
                call.Stay = Branchless.Positive(stay);
                call.Opens = times.Opens[at] - stay;
                call.Closes = times.Closes[at] - stay;
                call.BarredBreaks = driver.LimitsLoad ? driver.BarredBreaks(rooms.From(at - 1), planeLength) : 0;
                drivers.Describe(ref call, driver, before, node);
                before = node;
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void WriteBounds(RouteBlock route, Driver driver, ReadOnlySpan<Call> calls, in Schedule best)
        {
            int breaksDone = 0;
            int earned = 0;
            for (int index = 0; index < calls.Length; index++)
            {
                int at = route.Start + index;
                ref readonly Call next = ref calls[index];
                double toEarn = ((best.Earned - earned) * driver.EarnedLength) - best.Waited;
                debts[at] =
                    driver.Owed(breaksDone, next.BreaksByArrival) + Whole(Math.Clamp(toEarn, 0, Scales.LatestTime));
                times.Departure[at + 1] = Whole(next.Departure);
                times.LatestArrival[at + 1] = -Whole(-next.LatestArrival);
                breaksDone = next.BreaksByDeparture;
                earned = next.EarnedByDeparture;
            }
        }

        /// <summary>The clock and the driving of the timing that is chosen.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void WriteChosen(RouteBlock route, Walk walk, ReadOnlySpan<Call> calls, ref RouteCharges owed)
        {
            ReadOnlySpan<Label> labels = walk.Chosen;
            Label label = labels[^1];
            for (int at = route.End; at > route.Start; at--)
            {
                ref readonly Label before = ref labels[label.Before];
                if (times.Ranges.AreKept)
                    times.Ranges.Clock[at] = Whole(label.Time + label.Warp - label.Waited - labels[0].Time);
                if (hasTraffic)
                {
                    double pace = (label.Driving - before.Driving + 1) / (calls[at - route.Start - 1].Drive + 1);
                    driving[at] = Whole(label.Driving);
                    times.Pace[at - 1] = double.ConvertToIntegerNative<int>(
                        double.MinNative(pace, SlowestPace) * (1 << Prices.FractionBits)
                    );
                }

                label = before;
            }

            if (hasTraffic)
            {
                driving[route.Start] = 0;
                owed.Reach(driving[route.End]);
            }

            if (times.Ranges.AreKept)
                times.Ranges.Write<T>(route, times.Opens, times.Closes);
        }
    }
}
