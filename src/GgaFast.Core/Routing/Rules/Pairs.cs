using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>The two halves of a pair are on one route, the pickup first. The step takes them out and puts them in together.</summary>
internal sealed class Pairs(ScaledProblem problem) : Rule<Pairs.InTask<PlainLanes>>
{
    public override bool IsUsed => problem.HasPairs;

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int local = 0; local < nodes.All.Length; local++)
        {
            int partner = problem.Partner[nodes.All[local]];
            bool isDelivery = partner >= 0 && problem.CustomerAt(nodes.All[local]).PickedUpAt is not null;
            claimed.Columns.Partner[local] = partner < 0 ? -1 : nodes.All.IndexOf(partner);
            claimed.Columns.Side[local] = partner < 0 ? 0 : (isDelivery ? -1 : 1);
            claimed.IsNew[local] = 1;
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        public PairColumns Columns;

        /// <summary>A column of ones.</summary>
        public Ints IsNew;

        /// <summary>
        /// A plane of its values. A route whose pairs have been found in order has zeros at both ends, and its edits keep them.
        /// </summary>
        private Ints isNew;

        /// <summary>A plane: the pairs on board after each position.</summary>
        private Ints aboard;
        private Ints nodes;

        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            Columns.HasPairs = true;
            Columns.Partner = layout.Columns();
            Columns.Side = layout.Columns();
            IsNew = layout.Columns();
            isNew = layout.Planes();
            aboard = layout.Planes();
            layout.Pairs = Columns;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit
        {
            edit.CarryTotals(aboard, Columns.Side);
            edit.CarryValues(isNew, IsNew);
        }

        /// <summary>No step parts a pair, but an operator outside a task may. Each half without its other is a misfit.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int misfits = Branchless.Positive(aboard[route.End]);
            if ((isNew[route.Start] | isNew[route.End]) != 0)
            {
                misfits = (2 * UnmatchedDeliveries(route)) + aboard[route.End];
                T.Write(isNew, route.Start, misfits);
                T.Write(isNew, route.End, misfits);
            }

            owed.Overload += (long)misfits * Charges.Misfit;
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

        /// <summary>A route is cut only where it has no pair on board.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) =>
            owed.Barred |= T.Below(0, T.Load(aboard, exchange.At) + aboard[exchange.CutAt]);

        [MethodImpl(Compiled.Apart)]
        private readonly int UnmatchedDeliveries(RouteBlock route)
        {
            int unmatched = 0;
            for (int first = route.Start + 1; first < route.End; first += Lanes.Count)
            {
                int deliveries = T.BitsBelow(
                    T.Split(route.End - first, T.Load(aboard, first) - T.Load(aboard, first - 1), 0),
                    0
                );
                for (; deliveries != 0; deliveries &= deliveries - 1)
                {
                    int at = first + BitOperations.TrailingZeroCount(deliveries);
                    unmatched += route.Find<T>(nodes, Columns.Partner[nodes[at]], route.Start) < at ? 0 : 1;
                }
            }

            return unmatched;
        }
    }
}
