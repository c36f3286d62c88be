using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>Prices a customer in each slot of a piece together with a second node. Each is a lower bound, but for rounding.</summary>
internal static class CompanyPrices<T, TRules>
    where T : struct, ILanes<T>
    where TRules : struct, ITaskRule<T>
{
    /// <summary>The one place where the rules' prices are compiled for all of these.</summary>
    [MethodImpl(Compiled.Apart)]
    public static T Of(
        ref RouteEditor<T, TRules> editor,
        in Annealer<T> annealer,
        in Entrant entrant,
        int at,
        in Ways<T> ways
    )
    {
        var insertion = new Insertion<T>
        {
            Customer = entrant.Customer,
            Block = entrant.Block,
            At = at,
            Company = entrant.Company,
            SinceReloading = entrant.SinceReloading,
        };
        return SlotPrices<T, TRules>.Penalised(
            SlotPrices<T, TRules>.Charges(ref editor, ref insertion, ways),
            annealer
        );
    }

    [MethodImpl(Compiled.Apart)]
    public static T Alone(
        ref RouteEditor<T, TRules> editor,
        in Annealer<T> annealer,
        int customer,
        int block,
        int at
    ) => SlotPrices<T, TRules>.Penalised(SlotPrices<T, TRules>.Charges(ref editor, customer, block, at), annealer);

    /// <summary>
    /// A pickup in each slot, with its delivery straight after it or in the cheapest later slot. Neither half sees how the other delays it.
    /// </summary>
    [MethodImpl(Compiled.Apart)]
    public static T WithDelivery(
        ref RouteEditor<T, TRules> editor,
        in Annealer<T> annealer,
        int pickup,
        int delivery,
        RouteBlock route,
        int at,
        int limit
    )
    {
        Ways<T> ofPickup = SlotPrices<T, TRules>.WaysBy(ref editor, pickup, at);
        T pickups = Of(ref editor, annealer, new() { Customer = pickup, Block = route.Start }, at, ofPickup);
        if (T.BitsBelow(T.Split(route.End - at, pickups, Prices.Refused), limit) == 0)
            return Prices.Refused;

        T later = Prices.Refused;
        for (int further = route.LastSlots; further > at; further -= Lanes.Count)
            later = T.Min(
                later,
                T.Split(
                    route.End - further,
                    Alone(ref editor, annealer, delivery, route.Start, further),
                    Prices.Refused
                )
            );
        later = T.Least(later);

        Ways<T> ofDelivery = SlotPrices<T, TRules>.WaysBy(ref editor, delivery, at);
        T deliveries = Of(ref editor, annealer, new() { Customer = delivery, Block = route.Start }, at, ofDelivery);
        T fromHere = T.Min(Lanes.SuffixMin(T.Split(route.End - at, deliveries, Prices.Refused)), later);

        ofPickup.Out = ofDelivery.Out + editor.Distances.Between(pickup, delivery);
        ofPickup.TimeOut = ofDelivery.TimeOut + editor.Times.Between(pickup, delivery);
        var both = new Entrant
        {
            Customer = pickup,
            Block = route.Start,
            Company = Company.Delivery,
        };
        T adjacent = T.Max(Of(ref editor, annealer, both, at, ofPickup), deliveries);
        return T.Min(adjacent, pickups + T.Next(fromHere, later));
    }

    /// <summary>
    /// A reload and then the customer; in a route's first slot, the other way round. The reload's time counts as driving.
    /// </summary>
    [MethodImpl(Compiled.Apart)]
    public static T WithReload(
        ref RouteEditor<T, TRules> editor,
        in Annealer<T> annealer,
        int customer,
        int reload,
        int reloadTime,
        RouteBlock route,
        int at
    )
    {
        Ways<T> own = SlotPrices<T, TRules>.WaysBy(ref editor, customer, at);
        Ways<T> ofReload = SlotPrices<T, TRules>.WaysBy(ref editor, reload, at);
        int sinceReloading = reloadTime + editor.Times.Between(reload, customer);
        int untilReloaded = editor.Times.Between(customer, reload) + reloadTime;
        T firstSlot = route.Start - at;
        var ways = new Ways<T>
        {
            In = T.With(ofReload.In + editor.Distances.Between(reload, customer), firstSlot, own.In),
            Out = T.With(own.Out, firstSlot, ofReload.Out + editor.Distances.Between(customer, reload)),
            TimeIn = T.With(ofReload.TimeIn + sinceReloading, firstSlot, own.TimeIn),
            TimeOut = T.With(own.TimeOut, firstSlot, ofReload.TimeOut + untilReloaded),
        };
        var entrant = new Entrant
        {
            Customer = customer,
            Block = route.Start,
            Company = Company.Reload,
            SinceReloading = sinceReloading,
        };
        return Of(ref editor, annealer, entrant, at, ways);
    }
}

/// <summary>The part of an <see cref="Insertion{T}"/> that is the same for all slots of a route.</summary>
internal struct Entrant
{
    public int Customer;
    public int Block;
    public Company Company;
    public int SinceReloading;
}
