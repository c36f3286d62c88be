using System.Runtime.CompilerServices;
using GgaFast.Encoded;
using GgaFast.Encoded.Units;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>
/// A vehicle reloads only at its own place, between two customers, and no more often than it may. One that ends empty also calls there
/// last, if its last trip has collected anything.
/// </summary>
internal sealed class Reloads(ScaledProblem problem) : Rule<Reloads.InTask<PlainLanes>>
{
    private int[] Collects => field ??= problem.ForEachNode(customer => customer.HasPickup ? 1 : 0, _ => 0);

    public override bool IsUsed => problem.HasReloads;

    protected override void Fill(InTask<PlainLanes> claimed, TaskNodes nodes)
    {
        nodes.Gather(Collects, claimed.Collects);
        for (int local = 0; local < nodes.Customers; local++)
        {
            bool isReload = problem.IsReload(nodes.All[local]);
            claimed.IsReload[local] = isReload ? 1 : 0;
            claimed.Trips.Place[local] = isReload ? problem.CustomerAt(nodes.All[local]).Location : -1;
        }

        for (int depot = nodes.Customers; depot < nodes.All.Length; depot++)
        {
            VehicleType type = problem.Fleet.Kinds[nodes.All[depot] - problem.Customers];
            claimed.IsReload[depot] = 0;
            claimed.Trips.Place[depot] = type.CallsAtReloadPlace ? type.ReloadAt!.Value : -1;
            claimed.Trips.ReloadTime[depot] = Math.Min(problem.Scales.Time.Up(type.ReloadTime), Scales.LatestTime);
            claimed.Limit[depot] = type.MayReload ? Math.Min(type.MaxReloads ?? int.MaxValue, problem.Customers) : 0;
            claimed.EndsEmpty[depot] = type.EndsEmpty ? 1 : 0;
        }
    }

    internal struct InTask<T> : ITaskRule<T>
        where T : struct, ILanes<T>
    {
        public TripPlanes Trips;

        // Columns: two of the customers, and two of the depot nodes.
        public Ints IsReload;
        public Ints Collects;
        public Ints Limit;
        public Ints EndsEmpty;

        private Ints nodes;
        private Ints slots;

        public static bool PricesSuffice => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Claim(ref TaskLayout layout)
        {
            nodes = layout.Routes.Node;
            slots = layout.Routes.Slots;
            IsReload = layout.Columns();
            Collects = layout.Columns();
            Limit = layout.Columns();
            EndsEmpty = layout.Columns();
            Trips.HasReloads = true;
            Trips.Place = layout.Columns();
            Trips.ReloadTime = layout.Columns();
            Trips.ReloadsSoFar = layout.Planes();
            Trips.ReloadsLeft = layout.Figures();
            Trips.Needless = layout.Figures();
            Trips.MustUnload = layout.Figures();
            layout.Trips = Trips;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Carry<TEdit>(ref TEdit edit)
            where TEdit : struct, IEdit => edit.CarryTotals(Trips.ReloadsSoFar, IsReload);

        [MethodImpl(Compiled.Apart)]
        public readonly void Review(RouteBlock route, ref RouteCharges owed)
        {
            int depot = nodes[route.Start];
            int needless = 0;
            int unloadings = 0;
            int start = route.Start;
            for (int end = Trips.EndOfTrip<T>(route, start); end < route.End; end = Trips.EndOfTrip<T>(route, start))
            {
                bool isLast = end == route.End - 1;
                bool unloads = isLast && MustUnload(depot, start, end);
                bool isIdle = end == start + 1 || (isLast && !unloads);
                unloadings += unloads ? 1 : 0;
                needless = isIdle || Trips.Place[nodes[end]] != Trips.Place[depot] ? end - route.Start : needless;
                start = end;
            }

            int reloads = Trips.ReloadsSoFar[route.End];
            int left = Limit[depot] - (reloads - unloadings);
            int mustUnload = MustUnload(depot, start, route.End) ? 1 : 0;
            T.Write(Trips.ReloadsLeft, route.Start, left);
            T.Write(Trips.Needless, route.Start, needless);
            T.Write(Trips.MustUnload, route.Start, mustUnload);
            owed.Overload +=
                (long)(Branchless.Positive(-left) + Branchless.Min(needless, 1) + mustUnload) * Charges.Misfit;
            owed.Reloads = reloads;
            owed.Reloading = (long)reloads * Trips.ReloadTime[depot];
        }

        public readonly void Survey(in Pieces pieces) { }

        public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

        /// <summary>A customer after the last unloading makes that a reload, and one that collects needs another.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
        {
            int depot = nodes[insertion.Block];
            if (EndsEmpty[depot] == 0)
                return;

            int lastSlot = insertion.Block + slots[insertion.Block] - 1;
            int isRefused = Collects[insertion.Customer] | (Trips.ReloadsLeft[insertion.Block] > 0 ? 0 : 1);
            T misfit = T.With(0, lastSlot - insertion.At, IsReload[nodes[lastSlot]] * isRefused * Charges.Misfit);
            added.Overload += misfit;
        }

        public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly bool MustUnload(int depot, int start, int end)
        {
            int collectors = 0;
            for (int at = end - 1; EndsEmpty[depot] != 0 && collectors == 0 && at > start; at--)
                collectors = Collects[nodes[at]];
            return collectors != 0;
        }
    }
}
