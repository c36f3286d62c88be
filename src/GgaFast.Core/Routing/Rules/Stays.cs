using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// What a vehicle spends at a node beyond its least service: the longer service or reload of its own category, and the setup unless it
/// is at that place already.
/// </summary>
internal sealed class Stays(ScaledProblem problem) : Rule<Stays.InTask<PlainLanes>>
{
    /// <summary>Kinds whose stays are the same share their columns. Each is named by its first kind.</summary>
    private int[] GroupOfDepot => field ??= Groups();

    /// <summary>By the first kind of each group, worked out on first use.</summary>
    private readonly (int[] Longer, int[] Setup)?[] ofGroup = new (int[], int[])?[problem.Kinds];

    public override bool IsUsed =>
        problem.Model.Customers.Any(customer =>
            customer.SetupTime > 0 || customer.SetupTimes.Count + customer.ServiceTimes.Count > 0
        )
        || (
            problem.HasReloads
            && problem.Fleet.Kinds.Where(kind => kind.CallsAtReloadPlace).DistinctBy(kind => kind.ReloadTime).Count()
                > 1
        );

    public override void AddSettings(List<int> settings, TaskNodes nodes) =>
        settings.Add(nodes.DistinctAtDepots(GroupOfDepot).Count);

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(problem.Arcs.Origins, claimed.Location);
        nodes.WriteTableStarts(GroupOfDepot, nodes.Stride, claimed.ColumnStart);
        foreach (var (index, kind) in nodes.DistinctAtDepots(GroupOfDepot).Index())
        {
            (int[] longer, int[] setup) = Of(kind);
            nodes.Gather(longer, claimed.Longer.From(index * nodes.Stride));
            nodes.Gather(setup, claimed.Setup.From(index * nodes.Stride));
        }
    }

    private int[] Groups()
    {
        HashSet<string?> named =
        [
            .. problem.Model.Customers.SelectMany(each => each.ServiceTimes.Keys.Concat(each.SetupTimes.Keys)),
        ];
        Dictionary<(string?, double), int> firstKind = [];
        var groups = new int[problem.Nodes];
        foreach (var (kind, type) in problem.Fleet.Kinds.Index())
        {
            (string?, double) key = (named.Contains(type.Category) ? type.Category : null, type.ReloadTime);
            firstKind.TryAdd(key, kind);
            groups[problem.DepotOf(kind)] = firstKind[key];
        }

        return groups;
    }

    private (int[] Longer, int[] Setup) Of(int kind)
    {
        VehicleType type = problem.Fleet.Kinds[kind];
        int Scaled(double time) => Math.Min(problem.Scales.Time.Up(time), Scales.LatestTime);
        int Longer(int node)
        {
            Customer customer = problem.CustomerAt(node);
            double own = problem.IsReload(node) ? type.ReloadTime : customer.ServiceTimeFor(type);
            return Math.Max(0, Scaled(own) - Scaled(customer.LeastServiceTime));
        }

        lock (ofGroup)
        {
            return ofGroup[kind] ??= (
                [.. Enumerable.Range(0, problem.Nodes).Select(node => node < problem.Customers ? Longer(node) : 0)],
                problem.ForEachNode(customer => Scaled(customer.SetupTimeFor(type)), _ => 0)
            );
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        // Columns. The last two come once for each group, and the one before says where a depot node's own begin.
        public Ints Location;
        public Ints ColumnStart;
        public Ints Longer;
        public Ints Setup;

        private Ints nodes;
        private Ints locations;

        // The planes with the least stays, and those with the vehicle's own that later rules read in their place.
        private TimePlanes least;
        private Ints served;
        private Ints opens;
        private Ints closes;

        /// <summary>A customer may also cause or spare the setup of the next.</summary>
        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            int groups = layout.NextSetting();
            nodes = layout.Routes.Node;
            Location = layout.Columns();
            ColumnStart = layout.Columns();
            Longer = layout.Columns(groups);
            Setup = layout.Columns(groups);
            locations = layout.Planes();
            least = layout.Times;
            layout.Times.Served = served = layout.Planes();
            layout.Times.Opens = opens = layout.Planes();
            layout.Times.Closes = closes = layout.Planes();
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit => edit.CarryValues(locations, Location);

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int own = ColumnStart[nodes[route.Start]];
            T before = 0;
            T extraSoFar = 0;
            for (int at = route.Start; at <= route.End; at += Lanes.Count)
            {
                T here = T.Load(locations, at);
                T setup = T.Select(T.Equal(T.Previous(before, here), here), 0, T.Gather(Setup.From(own), nodes, at));
                T extra = T.Min(T.Gather(Longer.From(own), nodes, at) + setup, Scales.LatestTime + 1);
                extraSoFar = T.Last(extraSoFar) + Lanes.PrefixSum(extra);
                T.Store(served, at, T.Load(least.Served, at) + extraSoFar);
                T.Store(opens, at, T.Load(least.Opens, at) + extra);
                T.Store(closes, at, T.Load(least.Closes, at) + extra);
                before = here;
            }

            owed.Reach(route.Total(served));
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int entry = ColumnStart[nodes[insertion.Block]] + insertion.Customer;
            T staysPut = T.Equal(T.Load(locations, insertion.At), Location[insertion.Customer]);
            T extra = T.Select(staysPut, 0, Setup[entry]) + Longer[entry];
            insertion.Stay += extra;
            insertion.Opens += extra;
            insertion.Closes += extra;
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
    }
}
