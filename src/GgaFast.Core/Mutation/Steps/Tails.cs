using System.Numerics;
using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>
/// Exchanges the tails of two routes while their strings are out, since insertions alone cannot move a long tail. With an empty route
/// as the partner, that splits a route or moves it to another vehicle. Where direction does not matter, two slots may also be joined
/// head to head, which within one route is 2-opt.
/// </summary>
internal static class Tails<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    [MethodImpl(Compiled.Apart)]
    public static TailKind Try(
        StepHeader header,
        ref RouteStore<T, TRules> routes,
        ref PieceChoice<T, TRules> choice,
        in Cuts<T> cuts,
        in TripEditor<T, TRules> trips,
        in Annealer<T> annealer,
        ref StepRandom random
    )
    {
        int cut = random.Below(cuts.Count);
        int route = cuts.Route(cut);

        // A route may have lost more than the one string.
        int slot = Branchless.Min(cuts.Slot(cut), routes[route].Slots - 1);
        bool trades = random.Percent(header[Setting.TradePercent]);
        bool turns = !trades && random.Percent(header[Setting.TurnPercent]);

        // Cutting both at the depot makes two routes trade vehicles.
        Offer partner;
        if (trades)
            partner = TradingPartner(ref routes, cuts, route, ref random);
        else
            partner = CheapestPartner(ref routes, choice.Pieces, annealer, route, slot, turns);

        bool isComplete = routes.AcceptedTotals.Missing == 0;
        int limit = isComplete ? annealer.PriceLimit(annealer.Allowance(routes.Totals)) : Prices.Refused - 1;
        if (partner.Price > limit || !Reconnect(ref routes, route, trades ? 0 : slot, partner, turns))
            return TailKind.None;

        for (int turn = 0; turn < 2 && !TRules.PricesSuffice && trips.Planes.HasReloads; turn++)
        {
            int changed = turn == 0 ? route : partner.Route;
            trips.Tidy(ref routes, changed);
        }

        int partnerSlot = trades ? slot : partner.Slot;
        choice.OpenSeams(ref routes, route, slot, partner.Route, partnerSlot);
        if (trades)
            return TailKind.Trade;
        return turns ? TailKind.Turn : TailKind.Exchange;
    }

    /// <summary>The change in distance, and what the two routes would owe, for each slot of the piece that starts at an offset.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ExchangeCharges<T> Charges(
        ref RouteEditor<T, TRules> editor,
        int cutBlock,
        int cutAt,
        int block,
        int at,
        bool turns
    )
    {
        Ints nodes = editor.Planes.Node;
        int forthAt = turns ? at : at + 1;
        int backAt = turns ? at + 1 : at;
        T forth = T.Gather(editor.Distances.From(nodes[cutAt]), nodes, forthAt);
        T back = T.Gather(editor.Distances.To(nodes[cutAt + 1]), nodes, backAt);
        T timeForth = forth;
        T timeBack = back;
        if (!editor.SharesMatrix)
        {
            timeForth = T.Gather(editor.Times.From(nodes[cutAt]), nodes, forthAt);
            timeBack = T.Gather(editor.Times.To(nodes[cutAt + 1]), nodes, backAt);
        }

        var exchange = new TailExchange<T>
        {
            CutBlock = cutBlock,
            CutAt = cutAt,
            Block = block,
            At = at,
            Turns = turns,
            TimeForth = timeForth,
            TimeBack = timeBack,
        };
        Ints distance = editor.Planes.Distance;
        T oldArcs = T.Load(distance, at + 1) - T.Load(distance, at) + (distance[cutAt + 1] - distance[cutAt]);
        var owed = new ExchangeCharges<T> { Price = forth + back - oldArcs };
        editor.Rules.Price(exchange, ref owed);
        return owed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Reconnect(ref RouteStore<T, TRules> routes, int route, int slot, Offer partner, bool turns)
    {
        if (!turns)
            return Reconnections<T, TRules>.ExchangeTails(ref routes, route, slot, partner.Route, partner.Slot);
        if (partner.Route != route)
            return Reconnections<T, TRules>.JoinHeads(ref routes, route, slot, partner.Route, partner.Slot);
        Reconnections<T, TRules>.TurnPart(ref routes, route, slot, partner.Slot);
        return true;
    }

    /// <summary>Another route that was cut, or an empty one, if it has another kind of vehicle. It is tried without a price.</summary>
    [MethodImpl(Compiled.Apart)]
    private static Offer TradingPartner(
        ref RouteStore<T, TRules> routes,
        in Cuts<T> cuts,
        int route,
        ref StepRandom random
    )
    {
        int other = cuts.Route(random.Below(cuts.Count));
        if (routes.Tables.Empty.Count > 0 && (other == route || random.Percent(50)))
            other = routes.Tables.Empty.Draw(ref random);

        Ints nodes = routes.Editor.Planes.Node;
        bool isAlike = nodes[routes[route].Start] == nodes[routes[other].Start];
        int price = isAlike ? Prices.Refused : -Prices.Refused;
        return new() { Price = price, Route = other };
    }

    [MethodImpl(Compiled.Apart)]
    private static Offer CheapestPartner(
        ref RouteStore<T, TRules> routes,
        in Pieces pieces,
        in Annealer<T> annealer,
        int route,
        int slot,
        bool turns
    )
    {
        RouteBlock cut = routes[route];
        int candidates = pieces.Open & T.BitsBelow(T.Load(pieces.Start, 0), T.Load(pieces.End, 0));
        if (!turns)
            candidates &= ~T.BitsEqual(T.Load(pieces.Route, 0), route);

        T best = Offer.NoKeys<T>();
        for (; candidates != 0; candidates &= candidates - 1)
        {
            int piece = BitOperations.TrailingZeroCount(candidates);
            RouteBlock other = pieces.BlockOf(piece);
            int at = pieces.Start[piece];
            ExchangeCharges<T> owed = Charges(ref routes.Editor, cut.Start, cut.Start + slot, other.Start, at, turns);
            T prices = T.Max(T.Min(owed.Price, Prices.Dear), -Prices.Dear);
            prices += annealer.Overload.Of(owed.Overload) + annealer.Lateness.Of(owed.Excess);
            prices = T.Select(
                ChangesNothing(cut, slot, other, T.Indices + at, turns) | owed.Barred,
                Prices.Refused,
                prices
            );
            best = T.Min(best, Offer.Keys(prices, pieces, piece));
        }

        return Offer.Of(best, pieces);
    }

    /// <summary>A mask of the partners that would only swap or turn whole routes, or turn a single customer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T ChangesNothing(RouteBlock cut, int slot, RouteBlock other, T offsets, bool turns)
    {
        int likeStart = turns ? other.End - 1 : other.Start;
        int likeEnd = turns ? other.Start : other.End - 1;
        int isAtStart = slot == 0 ? 1 : 0;
        int isAtEnd = slot == cut.Slots - 1 ? 1 : 0;
        T mask = T.Equal(offsets, isAtStart * likeStart) | T.Equal(offsets, isAtEnd * likeEnd);
        if (!turns)
            return mask;

        T apart = offsets - (cut.Start + slot);
        return mask | (T.Below(-2, apart) & T.Below(apart, 2));
    }
}
