using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>The price of serving a customer with another vehicle than the one that it wishes for.</summary>
/// <param name="problem">The problem.</param>
/// <param name="wishOf">The name that a customer wishes for, and the price.</param>
/// <param name="nameOf">The name that a kind of vehicle has in such wishes.</param>
internal sealed class Preferences(
    ScaledProblem problem,
    Func<Customer, (string? Name, double Cost)> wishOf,
    Func<VehicleType, string> nameOf
) : Rule<Preferences.InTask<PlainLanes>>
{
    /// <summary>A cost is split at this bit, so that the sums of sixteen of either part fit.</summary>
    private const int LowBits = 20;

    public override bool IsUsed => problem.Model.Customers.Any(customer => wishOf(customer).Name is not null);

    public override bool ChangesCosts => true;

    /// <summary>For each node, the first kind with the name that a customer wishes for, or with a depot node's own.</summary>
    private int[] Kinds =>
        field ??= problem.ForEachNode(customer => KindNamed(wishOf(customer).Name), kind => KindNamed(nameOf(kind)));

    private long[] Costs =>
        field ??= problem.ForEachNode(customer => problem.Scales.FixedCost(wishOf(customer).Cost), _ => 0);

    private ILookup<string?, int> KindsByName =>
        field ??= problem.Fleet.Kinds.Index().ToLookup(string? (kind) => nameOf(kind.Item), kind => kind.Index);

    public static Preferences OfUsualVehicles(ScaledProblem problem) =>
        new(
            problem,
            customer => (customer.PreferredVehicle, problem.Model.PreferenceCostOf(customer)),
            kind => kind.PreferredAs
        );

    public static Preferences OfFormerVehicles(ScaledProblem problem) =>
        new(problem, customer => (customer.FormerVehicle, customer.ChangeCost), kind => kind.Id);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(Kinds, claimed.Kind);
        for (int local = 0; local < nodes.All.Length; local++)
        {
            long cost = Costs[nodes.All[local]];
            claimed.Low[local] = (int)(cost & ((1 << LowBits) - 1));
            claimed.High[local] = (int)(cost >> LowBits);
            claimed.Fee[local] = (int)Math.Min(cost >> claimed.PriceShift, Prices.Dear / 4);
        }
    }

    private int KindNamed(string? id) => KindsByName[id].FirstOrDefault(-1);

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns: the kind, the two parts of the cost, and the cost as a price.
        public Ints Kind;
        public Ints Low;
        public Ints High;
        public Ints Fee;

        public int PriceShift;

        /// <summary>A figure: each route's kind.</summary>
        private Ints ownKind;
        private int ownKindNumber;
        private Ints nodes;

        public static bool PricesSuffice => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            PriceShift = layout[TaskShape.PriceShift];
            Kind = layout.Columns();
            Low = layout.Columns();
            High = layout.Columns();
            Fee = layout.Columns();
            ownKindNumber = layout.ScreenedFigures(out ownKind);
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int kind = Kind[nodes[route.Start]];
            T.Write(ownKind, route.Start, kind);
            for (int at = route.Start; at < route.End; at += Lanes.Count)
            {
                T isFree = T.Split(route.End - at, T.Equal(T.Gather(Kind, nodes, at), kind), -1);
                owed.Surcharge += T.Sum(T.Select(isFree, 0, T.Gather(Low, nodes, at)));
                owed.Surcharge += (long)T.Sum(T.Select(isFree, 0, T.Gather(High, nodes, at))) << LowBits;
            }
        }

        public readonly void Survey(in Pieces pieces) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) =>
            added.Fee += T.Select(T.Equal(T.Load(pieces.Figure(ownKindNumber), 0), Kind[customer]), 0, Fee[customer]);

        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
