using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>A limit on the stops of a route.</summary>
internal sealed class StopLimit(ScaledProblem problem) : Rule<StopLimit.InTask<PlainLanes>>
{
    private readonly int[] limits = problem.ForEachNode(
        _ => 0,
        kind => Math.Min(kind.MaxStops ?? int.MaxValue, problem.Customers)
    );

    public override bool IsUsed => problem.Fleet.Kinds.Any(kind => kind.MaxStops is not null);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes) => nodes.Gather(limits, claimed.Limit);

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        /// <summary>A column.</summary>
        public Ints Limit;

        /// <summary>A figure: how many more stops each route may have.</summary>
        private Ints spare;
        private int spareNumber;
        private Ints nodes;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            Limit = layout.Columns();
            spareNumber = layout.ScreenedFigures(out spare);
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        /// <summary>No insertion breaks this rule, but a crossover or an exchange of tails may.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int left = Limit[nodes[route.Start]] - (route.Slots - 1 - owed.Reloads);
            T.Write(spare, route.Start, left);
            owed.Overload += (long)Branchless.Positive(-left) * Charges.Misfit;
        }

        public readonly void Survey(in Pieces pieces) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) =>
            added.Barred |= T.BitsBelow(T.Load(pieces.Figure(spareNumber), 0), 1);

        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
