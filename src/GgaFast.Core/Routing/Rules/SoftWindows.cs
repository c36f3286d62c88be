using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;
using GgaFast.Routing.Walks;

namespace GgaFast.Routing.Rules;

/// <summary>The price of a customer's own lateness. The <see cref="Timetable"/> charges for that of the whole route.</summary>
internal sealed class SoftWindows(ScaledProblem problem) : Rule<SoftWindows.InTask<PlainLanes>>
{
    private Deadlines Deadlines => field ??= new(problem);

    public override bool IsUsed => problem.Model.Customers.Any(customer => customer.HasSoftWindow);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(Deadlines.LateAfter, claimed.LateAfter);
        for (int local = 0; local < nodes.Customers; local++)
        {
            long rate =
                Deadlines.Rates[nodes.All[local]] >> (claimed.PriceShift + Scales.RateShift - Prices.FractionBits);
            claimed.Rate[local] = (int)Math.Min(rate, 1 << 30);
            claimed.MostLateness[local] = (int)
                Math.Min(((long)Prices.Dear << Prices.FractionBits) / (rate + 1), Scales.Unreachable);
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns. The last is the lateness at which the price stops rising.
        public Ints LateAfter;
        public Ints Rate;
        public Ints MostLateness;
        public int PriceShift;

        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            PriceShift = layout[TaskShape.PriceShift];
            LateAfter = layout.Columns();
            Rate = layout.Columns();
            MostLateness = layout.Columns();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        public readonly void Review(RouteBlock route, ref RouteCharges owed) { }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int customer = insertion.Customer;
            T start = T.Min(insertion.EarliestLeave, insertion.Closes) - insertion.Stay;
            T lateness = T.Min(T.Max(start - LateAfter[customer], 0), MostLateness[customer]);
            added.Price += Prices.Times<T>(lateness, Rate[customer]);
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
