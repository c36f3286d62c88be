using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// A vehicle that comes in a gap between two windows waits for the next. <see cref="TimeWindows"/> knows only their span.
/// </summary>
internal sealed class SeveralWindows(ScaledProblem problem) : Rule<SeveralWindows.InTask<PlainLanes>>
{
    public override bool IsUsed => Array.Exists(problem.SeveralWindows, windows => windows is not null);

    public override void AddSettings(List<int> settings, TaskNodes nodes)
    {
        int length = 1;
        foreach (int node in nodes.All)
            length += problem.SeveralWindows[node] is { } windows ? 2 * windows.Opens.Length : 0;
        settings.Add(length);
    }

    /// <summary>The nodes without a gap share the first list, which is empty.</summary>
    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        int length = 0;
        claimed.Gaps[length++] = int.MaxValue;
        for (int local = 0; local < nodes.All.Length; local++)
        {
            ScaledWindows? windows = problem.SeveralWindows[nodes.All[local]];
            claimed.FirstGap[local] = windows is null ? 0 : length;
            if (windows is null)
                continue;

            for (int next = 1; next < windows.Opens.Length; next++)
            {
                claimed.Gaps[length++] = windows.Closes[next - 1];
                claimed.Gaps[length++] = windows.Opens[next];
            }

            claimed.Gaps[length++] = int.MaxValue;
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        /// <summary>A column: where each node's list of gaps begins.</summary>
        public Ints FirstGap;

        /// <summary>For each gap, when a window closes and when the next opens. The greatest integer ends a list.</summary>
        public Ints Gaps;

        /// <summary>A plane of the column's values.</summary>
        private Ints firstGaps;
        private TimePlanes times;
        private Ints driving;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            times = layout.Times;
            driving = layout.Routes.Driving;
            FirstGap = layout.Columns();
            Gaps = layout.Take(layout.NextSetting());
            firstGaps = layout.Planes();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit => edit.CarryValues(firstGaps, FirstGap);

        /// <summary>Looks at the nodes with gaps. Where a time lies in one, it is moved out, and the change is passed on.</summary>
        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            for (int first = route.Start; first < route.End; first += Lanes.Count)
            {
                for (int lanes = WithGaps(route, first); lanes != 0; lanes &= lanes - 1)
                    owed.Warp += WaitOutGap(route, first + BitOperations.TrailingZeroCount(lanes));
            }

            for (int first = route.LastSlots; first >= route.Start; first -= Lanes.Count)
            {
                int lanes = WithGaps(route, first);
                while (lanes != 0)
                {
                    int lane = 31 - BitOperations.LeadingZeroCount((uint)lanes);
                    ComeBeforeGap(route, first + lane);
                    lanes -= 1 << lane;
                }
            }
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            T opens = insertion.Opens;
            for (int gap = FirstGap[insertion.Customer]; Gaps[gap] != int.MaxValue; gap += 2)
                opens = T.Select(T.Below(Gaps[gap], insertion.Arrival), insertion.Stay + Gaps[gap + 1], opens);
            insertion.Opens = opens;
            added.AddLateness(insertion);
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int WithGaps(RouteBlock route, int first) =>
            T.BitsBelow(0, T.Split(route.End - first, T.Load(firstGaps, first), 0));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int Stay(int at) => times.Served[at] - times.Served[at - 1];

        /// <summary>From leaving the position before to leaving this one.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int Busy(int at) => driving[at] - driving[at - 1] + Stay(at);

        /// <summary>Returns the warp that the wait adds.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int WaitOutGap(RouteBlock route, int at)
        {
            int start = times.Departure[at] - Stay(at);
            for (int gap = firstGaps[at]; Gaps[gap] < start; gap += 2)
                start = Branchless.Max(start, Gaps[gap + 1]);

            int warp = 0;
            int leave = start + Stay(at);
            while (leave > times.Departure[at])
            {
                int before = times.Departure[at];
                T.Write(times.Departure, at, leave);
                if (at++ == route.End)
                    break;

                int closes = times.Closes[at] - Busy(at);
                warp += Branchless.Positive(leave - closes) - Branchless.Positive(before - closes);
                leave = Branchless.Min(leave, closes) + Busy(at);
            }

            return warp;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void ComeBeforeGap(RouteBlock route, int at)
        {
            int latest = times.LatestArrival[at];
            for (int gap = firstGaps[at]; Gaps[gap] < latest; gap += 2)
                latest = latest < Gaps[gap + 1] ? Gaps[gap] : latest;

            while (latest < times.LatestArrival[at])
            {
                T.Write(times.LatestArrival, at, latest);
                if (at == route.Start)
                    break;

                int leave = latest - (driving[at] - driving[at - 1]);
                at--;
                int stay = times.Served[at] - times.Served[Branchless.Max(at - 1, route.Start)];
                latest = Branchless.Max(leave, times.Opens[at]) - stay;
            }
        }
    }
}
