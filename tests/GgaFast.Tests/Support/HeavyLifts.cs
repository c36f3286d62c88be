using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.Rules;
using GgaFast.Routing.State;

namespace GgaFast.Tests.Support;

/// <summary>A toy rule, written as the docs say: every third stop needs a heavy lift, and a driver does two of them at most.</summary>
internal sealed class HeavyLifts(ScaledProblem problem) : Rule<HeavyLifts.InTask<PlainLanes>>
{
    public const int Most = 2;

    private readonly int[] lifts =
    [
        .. Enumerable.Range(0, problem.Nodes).Select(node => IsHeavy(problem, node) ? 1 : 0),
    ];

    public override bool IsUsed => true;

    public static bool IsHeavy(ScaledProblem problem, int node) => node < problem.Stops && node % 3 == 0;

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes) => nodes.Gather(lifts, claimed.Lifts);

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        public Ints Lifts;
        private Ints liftsSoFar;

        /// <summary>It gives no prices at all, and leaves everything to its review.</summary>
        public static bool PricesSuffice => false;

        public void Claim(ref TaskLayout layout)
        {
            Lifts = layout.Columns();
            liftsSoFar = layout.Planes();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit => edit.CarryTotals(liftsSoFar, Lifts);

        public readonly void Review(RouteBlock route, ref RouteCharges owed) =>
            owed.Overload += Math.Max(0L, route.Total(liftsSoFar) - Most) * Charges.Misfit;

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
