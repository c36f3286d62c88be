using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>Charges each route by the <see cref="Band"/> of one measure.</summary>
internal sealed class Balancing(ScaledProblem problem, BalanceMeasure measure) : Rule<Balancing.InTask<PlainLanes>>
{
    /// <summary>The entries of the rule's table. Each rate takes a factor, a shift and the most that it multiplies.</summary>
    internal enum Term
    {
        Measure,
        Floor,
        Ceiling,
        Rate,
        ExtraRate = Rate + 3,
    }

    public override bool IsUsed => problem.Model.IsBalancedBy(measure);

    public override bool ChangesCosts => true;

    private Unit Unit => problem.Bands.UnitOf(measure);

    private int[] Amounts =>
        field ??= [
            .. Enumerable.Range(0, problem.Nodes).Select(node => Unit.Up(problem.Bands.OwnAmount(measure, node))),
        ];

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        Band band = problem.Bands[measure];
        claimed.Terms[(int)Term.Measure] = (int)measure;
        claimed.Terms[(int)Term.Floor] = Unit.Up(band.Floor);
        claimed.Terms[(int)Term.Ceiling] = Unit.Down(band.Ceiling);
        WriteRate(claimed.Terms.From((int)Term.Rate), band.Rate, claimed.PriceShift);
        WriteRate(claimed.Terms.From((int)Term.ExtraRate), band.ExtraRate, claimed.PriceShift);
        nodes.Gather(Amounts, claimed.Amount);
    }

    /// <summary>A rate may be far below one price for each step of the measure, or far above. Lanes keep its first few bits.</summary>
    private void WriteRate(Ints entries, double rate, int priceShift)
    {
        const int KeptBits = 3;
        double ofStep = Math.ScaleB(rate / Unit.Factor / problem.Scales.CostStep, -priceShift);
        int shift = ofStep > 0 ? Math.Clamp(KeptBits - Math.ILogB(ofStep), 0, 28) : 0;
        int factor = (int)Math.Min(Math.Round(Math.ScaleB(ofStep, shift)), Prices.Dear / 4);
        entries[0] = factor;
        entries[1] = shift;
        entries[2] = Prices.Dear / 2 / Math.Max(1, factor);
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        public Ints Terms;

        /// <summary>A column: what each node adds to the measure wherever it goes.</summary>
        public Ints Amount;
        public int PriceShift;

        // Figures: by how much each route may grow for free, and without the extra. An empty route owes its floor as it opens.
        private Ints toFloor;
        private Ints toCeiling;
        private Ints opening;
        private Ints nodes;
        private Ints distance;

        public static bool PricesSuffice => true;

        private readonly BalanceMeasure Measure => (BalanceMeasure)Terms[(int)Term.Measure];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            distance = layout.Routes.Distance;
            PriceShift = layout[TaskShape.PriceShift];
            Terms = layout.Take(Lanes.Count);
            Amount = layout.Columns();
            toFloor = layout.Figures();
            toCeiling = layout.Figures();
            opening = layout.Figures();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int isUsed = Branchless.Min(route.Slots - 1, 1);
            int amount = isUsed * (int)Branchless.Min(AmountOf(route, owed.Duration), RouteCharges.MostInRange);
            int floor = Terms[(int)Term.Floor];
            int ceiling = Terms[(int)Term.Ceiling];
            T.Write(toFloor, route.Start, isUsed * Branchless.Max(floor - amount, 0));
            T.Write(toCeiling, route.Start, Branchless.Max(ceiling - amount, 0));
            T.Write(opening, route.Start, (1 - isUsed) * floor);
            owed.Surcharge += Cost(Term.Rate, isUsed * Branchless.Max(amount, floor));
            owed.Surcharge += Cost(Term.ExtraRate, Branchless.Max(amount - ceiling, 0));
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            T growth = Amount[insertion.Customer];
            if (Measure == BalanceMeasure.Duration)
                growth = insertion.Longer;
            if (Measure == BalanceMeasure.Distance)
                growth = insertion.Detour;

            T paid = T.Max(growth - toFloor[insertion.Block], opening[insertion.Block]);
            T extra = T.Max(growth - toCeiling[insertion.Block], 0);
            added.Price += Price(Term.Rate, paid) + Price(Term.ExtraRate, extra);
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly long AmountOf(RouteBlock route, long duration)
        {
            if (Measure == BalanceMeasure.Duration)
                return duration;
            if (Measure == BalanceMeasure.Distance)
                return route.Total(distance);

            long amount = 0;
            for (int at = route.Start; at < route.End; at += Lanes.Count)
                amount += T.Sum(T.Split(route.End - at, T.Gather(Amount, nodes, at), 0));
            return amount;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly long Cost(Term rate, long amount) =>
            ((amount * Terms[(int)rate]) >> Terms[(int)rate + 1]) << PriceShift;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly T Price(Term rate, T amounts) =>
            T.Min(amounts >> Terms[(int)rate + 1], Terms[(int)rate + 2]) * Terms[(int)rate];
    }
}
