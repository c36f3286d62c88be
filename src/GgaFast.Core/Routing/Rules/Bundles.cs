using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// A route has all of a group or none of it, and serves each stop after the one that it follows. The step takes the stops of a bundle
/// out and puts them in together.
/// </summary>
internal sealed class Bundles(ScaledProblem problem) : Rule<Bundles.InTask<PlainLanes>>
{
    /// <summary>In place of a node that is not in the task, and so on none of its routes.</summary>
    private const int Absent = -2;

    public override bool IsUsed => problem.HasTies;

    /// <summary>For each node that is tied, its bundle.</summary>
    private int[]?[] BundleOf =>
        field ??= [.. Enumerable.Range(0, problem.Nodes).Select(node => IsTied(node) ? problem.BundleOf(node) : null)];

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        Dictionary<int, int> locals = [];
        for (int local = 0; local < nodes.All.Length; local++)
        {
            claimed.Columns.Head[local] = -1;
            if (BundleOf[nodes.All[local]] is not null)
                locals[nodes.All[local]] = local;
        }

        Ties ties = problem.Model.Ties;
        int LocalOf(int customer) => customer < 0 ? -1 : locals.GetValueOrDefault(problem.NodeOf[customer], Absent);
        foreach (var (node, local) in locals)
        {
            int[] bundle = BundleOf[node]!;
            int next = Array.FindIndex(bundle, Array.IndexOf(bundle, node) + 1, locals.ContainsKey);
            claimed.Columns.Head[local] = locals[Array.Find(bundle, locals.ContainsKey)];
            claimed.Columns.Next[local] = next < 0 ? -1 : locals[bundle[next]];
            claimed.Columns.Followed[local] = LocalOf(ties.Followed(problem.ModelIndex[node]));
            claimed.NextOfGroup[local] = LocalOf(ties.NextOfGroup(problem.ModelIndex[node]));
        }
    }

    private bool IsTied(int node) => node < problem.Stops && problem.Model.Ties.IsTied(problem.ModelIndex[node]);

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        public BundleColumns Columns;

        /// <summary>A column. If each stop of a route has the next of its group beside it, the groups are whole.</summary>
        public Ints NextOfGroup;

        /// <summary>A plane: a mask of the slots that lie between two stops of one bundle.</summary>
        private Ints spanned;
        private Ints nodes;

        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            Columns.HasBundles = true;
            Columns.Head = layout.Columns();
            Columns.Next = layout.Columns();
            Columns.Followed = layout.Columns();
            NextOfGroup = layout.Columns();
            spanned = layout.Planes();
            layout.Bundles = Columns;
        }

        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit { }

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            for (int first = route.Start; first < route.End; first += Lanes.Count)
                T.Store(spanned, first, 0);

            for (int first = route.Start; first < route.End; first += Lanes.Count)
            {
                int tied = T.BitsBelow(-1, T.Split(route.End - first, T.Gather(Columns.Head, nodes, first), -1));
                for (; tied != 0; tied &= tied - 1)
                {
                    int at = first + BitOperations.TrailingZeroCount(tied);
                    owed.Overload += (long)Misfits(route, at) * Charges.Misfit;
                    SpanToNext(route, at);
                }
            }
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

        /// <summary>No bundle is cut in two.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) =>
            owed.Barred |= T.Load(spanned, exchange.At) | spanned[exchange.CutAt];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly int Misfits(RouteBlock route, int at)
        {
            int followed = Columns.Followed[nodes[at]];
            int lacksGroup = route.Find<T>(nodes, NextOfGroup[nodes[at]], route.Start) == route.End ? 1 : 0;
            int isTooEarly = followed != -1 && route.Find<T>(nodes, followed, route.Start) > at ? 1 : 0;
            return lacksGroup + isTooEarly;
        }

        /// <summary>Marks the slots between a stop and the next of its bundle that the route has.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void SpanToNext(RouteBlock route, int at)
        {
            int other = route.End;
            for (int next = Columns.Next[nodes[at]]; next >= 0 && other == route.End; next = Columns.Next[next])
                other = route.Find<T>(nodes, next, route.Start);
            if (other == route.End)
                return;

            int from = Branchless.Min(at, other);
            int to = Branchless.Max(at, other);
            for (int first = from & -Lanes.Count; first < to; first += Lanes.Count)
                T.Store(
                    spanned,
                    first,
                    T.Load(spanned, first) | (T.Below(from - 1 - first, T.Indices) & T.Below(T.Indices, to - first))
                );
        }
    }
}
