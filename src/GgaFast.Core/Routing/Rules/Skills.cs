using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>A vehicle must have every skill that its customers need, and be one that they allow.</summary>
internal sealed class Skills(ScaledProblem problem) : Rule<Skills.InTask<PlainLanes>>
{
    /// <summary>For each kind, worked out on first use.</summary>
    private readonly int[]?[] misfits = new int[problem.Kinds][];

    public override bool IsUsed =>
        Enumerable
            .Range(0, problem.Customers)
            .Any(node => problem.CustomerAt(node).Skills.Count + problem.CustomerAt(node).AllowedVehicles.Count > 0);

    /// <summary>For each node, 1 if the kind may not serve it, and else 0.</summary>
    public int[] MisfitsOf(int kind) => misfits[kind] ??= FindMisfits(problem.Fleet.Kinds[kind]);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int index = 0; index < nodes.Depots.Length; index++)
            nodes.Gather(
                MisfitsOf(nodes.Depots[index] - problem.Customers),
                claimed.Misfits.From(index * nodes.Stride)
            );
    }

    private int[] FindMisfits(VehicleType type) =>
        problem.ForEachNode(customer => type.MayCallAt(customer) ? 0 : 1, _ => 0);

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        /// <summary>A column for each depot node.</summary>
        public Ints Misfits;

        /// <summary>A figure: where each route's own column starts among those.</summary>
        private Ints column;
        private int columnNumber;
        private Ints nodes;
        private int customers;
        private int stride;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            customers = layout[TaskShape.Customers];
            stride = layout[TaskShape.Stride];
            Misfits = layout.Columns(layout[TaskShape.Nodes] - customers);
            columnNumber = layout.ScreenedFigures(out column);
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        /// <summary>No insertion breaks this rule, but a crossover or an exchange of tails may.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int own = (nodes[route.Start] - customers) * stride;
            T.Write(column, route.Start, own);

            T misfits = 0;
            for (int at = route.Start; at < route.End; at += Lanes.Count)
                misfits += T.Split(route.End - at, T.Gather(Misfits.From(own), nodes, at), 0);
            owed.Overload += (long)T.Sum(misfits) * Charges.Misfit;
        }

        public readonly void Survey(in Pieces pieces) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) =>
            added.Barred |= T.BitsBelow(0, T.Gather(Misfits.From(customer), pieces.Figure(columnNumber), 0));

        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
