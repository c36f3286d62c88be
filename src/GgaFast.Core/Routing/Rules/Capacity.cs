using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// The capacity, in each dimension of the load, where all is loaded at the start. <see cref="Cargo"/> has the other cases.
/// </summary>
internal sealed class Capacity(ScaledProblem problem) : Rule<Capacity.InTask<PlainLanes>>
{
    public override bool IsUsed => !Cargo.IsNeeded(problem);

    public override bool IsInRange(int kind, ReadOnlySpan<int> route)
    {
        foreach (int[] loads in problem.Load)
        {
            if (ScaledProblem.Sum(loads, route) > RouteCharges.MostInRange)
                return false;
        }

        return true;
    }

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        for (int dimension = 0; dimension < problem.Load.Length; dimension++)
        {
            Ints demands = claimed.Demand.From(dimension * nodes.Stride);
            nodes.Gather(problem.Load[dimension], demands);
            for (int depot = nodes.Customers; depot < nodes.All.Length; depot++)
            {
                claimed.Limit[(dimension * nodes.Stride) + depot] = demands[depot];
                demands[depot] = 0;
            }
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns, one for each dimension.
        public Ints Demand;
        public Ints Limit;

        /// <summary>Planes of running totals.</summary>
        private Ints loaded;

        // Figures: each route's load, and its capacity less that.
        private Ints load;
        private Ints room;
        private int firstRoom;

        private Ints nodes;
        private int dimensions;
        private int stride;
        private int planeLength;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            dimensions = layout[TaskShape.Loads];
            stride = layout[TaskShape.Stride];
            planeLength = layout.PlaneLength;
            Demand = layout.Columns(dimensions);
            Limit = layout.Columns(dimensions);
            loaded = layout.Planes(dimensions);
            load = layout.Figures(dimensions);
            firstRoom = layout.ScreenedFigures(out room, dimensions);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit
        {
            edit.CarryTotals(loaded, Demand);
            for (int dimension = 1; dimension < dimensions; dimension++)
                edit.CarryTotals(loaded.From(dimension * planeLength), Demand.From(dimension * stride));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int dimension = 0;
            do
            {
                int total = loaded[(dimension * planeLength) + route.End];
                int spare = Limit[(dimension * stride) + nodes[route.Start]] - total;
                T.Write(load, route.Start + dimension, total);
                T.Write(room, route.Start + dimension, spare);
                owed.Overload += Branchless.Positive(-spare);
                owed.Largest = Branchless.Max(owed.Largest, total);
            } while (++dimension < dimensions);
        }

        public readonly void Survey(in Pieces pieces) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added)
        {
            int dimension = 0;
            do
            {
                T spare = T.Max(T.Load(pieces.Figure(firstRoom + dimension), 0), 0);
                T overload = T.Max(Demand[(dimension * stride) + customer] - spare, 0);
                added.Overload = T.Min(added.Overload + overload, Charges.Saturated);
            } while (++dimension < dimensions);
        }

        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

        /// <summary>What one route gains in load, the other loses.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed)
        {
            if (exchange.Block == exchange.CutBlock)
                return;

            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                Ints totals = loaded.From(dimension * planeLength);
                T taken = T.Load(totals, exchange.At);
                if (!exchange.Turns)
                    taken = load[exchange.Block + dimension] - taken;

                T gained = taken - (load[exchange.CutBlock + dimension] - totals[exchange.CutAt]);
                T ofCut = T.Max(gained - room[exchange.CutBlock + dimension], 0);
                T ofOther = T.Max(-room[exchange.Block + dimension] - gained, 0);
                owed.Overload = T.Min(owed.Overload + ofCut + ofOther, Charges.Saturated);
            }
        }
    }
}
