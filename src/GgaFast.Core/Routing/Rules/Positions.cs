using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>The first stops of a route come before all others, and the last ones after them. A reload may lie anywhere.</summary>
internal sealed class Positions(ScaledProblem problem) : Rule<Positions.InTask<PlainLanes>>
{
    public override bool IsUsed => problem.Model.Customers.Any(customer => customer.Position != RoutePosition.Any);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int local = 0; local < nodes.All.Length; local++)
        {
            int node = nodes.All[local];
            int Is(RoutePosition position) =>
                node < problem.Stops && problem.CustomerAt(node).Position == position ? 1 : 0;
            claimed.IsFirst[local] = Is(RoutePosition.First);
            claimed.IsMiddle[local] = Is(RoutePosition.Any);
            claimed.IsLast[local] = Is(RoutePosition.Last);
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns of ones and zeros.
        public Ints IsFirst;
        public Ints IsMiddle;
        public Ints IsLast;

        // Planes: their totals up to each position.
        private Ints firsts;
        private Ints middles;
        private Ints lasts;

        private Ints nodes;
        private Ints slots;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            slots = layout.Routes.Slots;
            IsFirst = layout.Columns();
            IsMiddle = layout.Columns();
            IsLast = layout.Columns();
            firsts = layout.Planes();
            middles = layout.Planes();
            lasts = layout.Planes();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit
        {
            edit.CarryTotals(firsts, IsFirst);
            edit.CarryTotals(middles, IsMiddle);
            edit.CarryTotals(lasts, IsLast);
        }

        /// <summary>Each stop is a misfit that comes after one which should come later.</summary>
        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            if (firsts[route.End] + lasts[route.End] == 0)
                return;

            T misfits = 0;
            for (int at = route.Start; at < route.End; at += Lanes.Count)
            {
                T lastsSoFar = T.Load(lasts, at);
                T lateFirst = T.Gather(IsFirst, nodes, at) & T.Below(0, T.Load(middles, at) + lastsSoFar);
                T lateMiddle = T.Gather(IsMiddle, nodes, at) & T.Below(0, lastsSoFar);
                misfits += T.Split(route.End - at, lateFirst | lateMiddle, 0);
            }

            owed.Overload += (long)T.Sum(misfits) * Charges.Misfit;
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int customer = insertion.Customer;
            int end = insertion.Block + slots[insertion.Block];
            T middlesBefore = T.Load(middles, insertion.At);
            T laterBefore =
                (T.Load(lasts, insertion.At) & (IsLast[customer] - 1)) + (middlesBefore & -IsFirst[customer]);
            T earlierAfter =
                ((firsts[end] - T.Load(firsts, insertion.At)) & (IsFirst[customer] - 1))
                + ((middles[end] - middlesBefore) & -IsLast[customer]);
            added.Price = T.Select(T.Below(0, laterBefore + earlierAfter), Prices.Dear, added.Price);
        }

        /// <summary>A route is cut only between its first stops and its last.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed)
        {
            int ofCut =
                lasts[exchange.CutAt] + firsts[exchange.CutBlock + slots[exchange.CutBlock]] - firsts[exchange.CutAt];
            T firstsLeft = firsts[exchange.Block + slots[exchange.Block]] - T.Load(firsts, exchange.At);
            owed.Barred |= T.Below(0, T.Load(lasts, exchange.At) + firstsLeft + ofCut);
        }
    }
}
