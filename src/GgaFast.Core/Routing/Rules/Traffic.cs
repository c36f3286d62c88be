using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;
using GgaFast.Routing.Walks;

namespace GgaFast.Routing.Rules;

/// <summary>The prices of an insertion where speeds change through the day. The <see cref="Timetable"/> times the route exactly.</summary>
internal sealed class Traffic(ScaledProblem problem) : Rule<Traffic.InTask<PlainLanes>>
{
    /// <summary>The lanes follow so many changes of speed. More are merged, at the faster of their speeds.</summary>
    private const int MostPeriods = 8;

    /// <summary>For each period: its start, what free roads would have covered by then, its speed and its pace.</summary>
    private const int PeriodLength = 4;

    private const int TableLength = 1 + (MostPeriods * PeriodLength);

    /// <summary>By kind, worked out on first use.</summary>
    private readonly int[]?[] tables = new int[problem.Kinds][];

    public override bool IsUsed => problem.Model.HasTraffic;

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int index = 0; index < nodes.Depots.Length; index++)
        {
            int kind = nodes.Depots[index] - problem.Customers;
            int[] table = tables[kind] ??= TableOf(kind);
            for (int entry = 0; entry < table.Length; entry++)
                claimed.Tables[(index * TableLength) + entry] = table[entry];
        }
    }

    /// <summary>The number of periods, and then each of them. No road is faster than they say.</summary>
    private int[] TableOf(int kind)
    {
        const int One = 1 << Prices.FractionBits;
        List<int> table = [0];
        double covered = 0;
        List<(double Start, double Speed)> periods = SpeedProfile.Bound(SpeedProfile.AllOf(problem, kind), MostPeriods);
        foreach (var (index, (start, speed)) in periods.Index())
        {
            int factor = (int)Math.Ceiling(speed * One);
            table.AddRange([(int)start, (int)covered, factor, (int)((long)One * One / factor)]);
            covered += index + 1 < periods.Count ? (periods[index + 1].Start - start) * factor / One : 0;
        }

        table[0] = periods.Count;
        return [.. table];
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        /// <summary>One for each depot node.</summary>
        public Ints Tables;

        private Ints paces;
        private Ints nodes;
        private int customers;

        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            paces = layout.Times.Pace;
            customers = layout[TaskShape.Customers];
            Tables = layout.Take((layout[TaskShape.Nodes] - customers) * TableLength);
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        public readonly void Review(RouteBlock route, ref RouteCharges owed) { }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        /// <summary>
        /// Lateness goes by the traffic at the earliest and the latest times. Costs go by that in which the slot is driven now.
        /// </summary>
        [MethodImpl(Compiled.Apart)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            Ints table = Tables.From((nodes[insertion.Block] - customers) * TableLength);
            T timeIn = insertion.TimeIn;
            T timeOut = insertion.TimeOut;
            if (table[0] > 1)
            {
                T arrival = TimeOf(Covered(insertion.Arrival - timeIn, table) + timeIn, table);
                T leaveBy = TimeOf(Covered(insertion.LeaveBy + timeOut, table) - timeOut, table);

                // The tables are rounded, which must not cost a slot that only just fits.
                insertion.Arrival = T.Max(insertion.Arrival, arrival - (arrival >> 12));
                insertion.LeaveBy = T.Min(insertion.LeaveBy, leaveBy + (T.Max(leaveBy, 0) >> 12));
                added.AddLateness(insertion);
            }

            T pace = T.Load(paces, insertion.At);
            insertion.TimeIn = Prices.Times(T.Min(timeIn, Scales.LatestTime), pace);
            insertion.TimeOut = Prices.Times(T.Min(timeOut, Scales.LatestTime), pace);
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }

        /// <summary>What a vehicle that drove from time zero would have covered, in time on free roads.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Covered(T time, Ints table) =>
            Along(T.Min(time, Scales.Unreachable), table, from: 0, to: 1, slope: 2);

        /// <summary>The inverse of <see cref="Covered"/>. It stops where the last period's pace could overflow.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T TimeOf(T covered, Ints table)
        {
            int last = 1 + ((table[0] - 1) * PeriodLength);
            int most = table[last + 1] + ((Scales.Unreachable >> Prices.FractionBits) * table[last + 2]);
            return Along(T.Min(covered, most), table, from: 1, to: 0, slope: 3);
        }

        /// <summary>Follows the broken line that three entries of each period describe.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T Along(T values, Ints table, int from, int to, int slope)
        {
            values = T.Max(values, 0);
            T starts = 0;
            T results = 0;
            T slopes = table[1 + slope];
            for (int period = 1; period < table[0]; period++)
            {
                Ints entries = table.From(1 + (period * PeriodLength));
                T isBefore = T.Below(values, entries[from]);
                starts = T.Select(isBefore, starts, entries[from]);
                results = T.Select(isBefore, results, entries[to]);
                slopes = T.Select(isBefore, slopes, entries[slope]);
            }

            return results + Prices.Times(values - starts, slopes);
        }
    }
}
