using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>A matrix of what each arc costs, such as its toll, beside the vehicle's rates.</summary>
internal sealed class ArcCosts(ScaledProblem problem) : Rule<ArcCosts.InTask<PlainLanes>>
{
    /// <summary>A cost has up to 41 bits, so it is kept in two parts.</summary>
    private const int LowBits = 21;

    private int[] RoadsOfDepot => field ??= OwnRoads.FirstKindOnTheSameRoads(problem);

    public override bool IsUsed => problem.Fleet.Kinds.Any(kind => problem.Model.TravelOf(kind).Costs is not null);

    public override bool ChangesCosts => true;

    public override void AddSettings(List<int> settings, TaskNodes nodes) =>
        settings.Add(nodes.DistinctAtDepots(RoadsOfDepot).Count);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.WriteTableStarts(RoadsOfDepot, claimed.TableLength, claimed.TableStart);
        foreach (var (index, kind) in nodes.DistinctAtDepots(RoadsOfDepot).Index())
        {
            Travel travel = problem.Model.TravelOf(problem.Fleet.Kinds[kind]);
            long Cost(int from, int to) =>
                problem.Arcs.Ends(from, to) is var (origin, target)
                    ? problem.Scales.FixedCost(travel.Cost(origin, target))
                    : 0;

            int start = index * claimed.TableLength;
            int priceShift = claimed.PriceShift;
            claimed.Low.At(start).Fill(nodes, (from, to) => (int)(Cost(from, to) & ((1 << LowBits) - 1)));
            claimed.High.At(start).Fill(nodes, (from, to) => (int)(Cost(from, to) >> LowBits));
            claimed
                .InLanes.At(start)
                .Fill(nodes, (from, to) => (int)Math.Min(Cost(from, to) >> priceShift, Prices.Refused));
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // One matrix of each for each travel, and a column that says where a depot node's own begin.
        public ArcMatrix Low;
        public ArcMatrix High;
        public ArcMatrix InLanes;
        public Ints TableStart;
        public int TableLength;
        public int PriceShift;

        /// <summary>A plane: the price of each slot's arc.</summary>
        private Ints prices;
        private Ints nodes;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            int travels = layout.NextSetting();
            nodes = layout.Routes.Node;
            Low = layout.Matrices(travels);
            High = layout.Matrices(travels);
            InLanes = layout.Matrices(travels);
            TableStart = layout.Columns();
            TableLength = 2 * layout.MatrixLength;
            PriceShift = layout[TaskShape.PriceShift];
            prices = layout.Planes();
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int own = TableStart[nodes[route.Start]];
            long total = 0;
            for (int at = route.Start; at < route.End; at++)
            {
                long high = High.At(own).Between(nodes[at], nodes[at + 1]);
                long cost = (high << LowBits) + Low.At(own).Between(nodes[at], nodes[at + 1]);
                T.Write(prices, at, (int)Branchless.Min(cost >> PriceShift, Prices.Refused));
                total += cost;
            }

            owed.Surcharge += total;
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            ArcMatrix own = InLanes.At(TableStart[nodes[insertion.Block]]);
            T inward = T.Gather(own.To(insertion.Customer), nodes, insertion.At);
            T outward = T.Gather(own.From(insertion.Customer), nodes, insertion.At + 1);
            added.Price += inward + outward - T.Load(prices, insertion.At);
        }

        /// <summary>As if both routes were on the roads of the one that is cut.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed)
        {
            ArcMatrix own = InLanes.At(TableStart[nodes[exchange.CutBlock]]);
            T forth = T.Gather(own.From(nodes[exchange.CutAt]), nodes, exchange.At + 1);
            T back = T.Gather(own.To(nodes[exchange.CutAt + 1]), nodes, exchange.At);
            owed.Price += forth + back - T.Load(prices, exchange.At) - prices[exchange.CutAt];
        }
    }
}
