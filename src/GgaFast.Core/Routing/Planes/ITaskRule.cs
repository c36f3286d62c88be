using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>
/// A rule inside a task. <see cref="Review"/> is exact, and alone decides what is kept. The prices in lanes only choose what is
/// tried. Each rule may amend what those before it in the list have worked out. Unless it walks the route, it also runs on devices, and so
/// may use no span, class or exception.
/// </summary>
internal interface ITaskRule<T>
    where T : struct, ILanes<T>
{
    /// <summary>
    /// Whether one customer's cheapest slot by the lanes is truly its best place. If any rule says no, the step tries the cheapest slots
    /// one by one, and goes by their reviews.
    /// </summary>
    static abstract bool PricesSuffice { get; }

    /// <summary>Claims the rule's columns, planes and figures.</summary>
    void Claim(ref TaskLayout layout);

    /// <summary>Names the planes whose values move with the nodes.</summary>
    void Carry<TEdit>(ref TEdit edit)
        where TEdit : struct, IEdit;

    /// <summary>Works out the other planes and the figures of a route that has changed, and adds what it owes.</summary>
    void Review(RouteBlock route, ref RouteCharges owed);

    /// <summary>Notes what it needs for <see cref="Screen"/> beyond its screened figures, when pieces are opened.</summary>
    void Survey(in Pieces pieces);

    /// <summary>Adds what a customer would cause wherever it went in a piece. Each lane is a piece.</summary>
    void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added);

    /// <summary>Adds what else it would cause in each slot of one piece.</summary>
    void Price(ref Insertion<T> insertion, ref SlotCharges<T> added);

    /// <summary>Adds what two routes would owe after an exchange of tails, for each slot of one piece. It may leave things out.</summary>
    void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed);
}

/// <summary>One rule and then the rest, as one struct, so that the compiler leaves out the code of every rule that is not used.</summary>
internal struct RuleChain<T, TFirst, TRest>(TFirst first, TRest rest) : ITaskRule<T>
    where T : struct, ILanes<T>
    where TFirst : struct, ITaskRule<T>
    where TRest : struct, ITaskRule<T>
{
    private TFirst first = first;
    private TRest rest = rest;

    public static bool PricesSuffice
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TFirst.PricesSuffice & TRest.PricesSuffice;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout)
    {
        first.Claim(ref layout);
        rest.Claim(ref layout);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Carry<TEdit>(ref TEdit edit)
        where TEdit : struct, IEdit
    {
        first.Carry(ref edit);
        rest.Carry(ref edit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Review(RouteBlock route, ref RouteCharges owed)
    {
        first.Review(route, ref owed);
        rest.Review(route, ref owed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Survey(in Pieces pieces)
    {
        first.Survey(pieces);
        rest.Survey(pieces);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added)
    {
        first.Screen(pieces, customer, ref added);
        rest.Screen(pieces, customer, ref added);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
    {
        first.Price(ref insertion, ref added);
        rest.Price(ref insertion, ref added);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed)
    {
        first.Price(exchange, ref owed);
        rest.Price(exchange, ref owed);
    }
}

/// <summary>The end of every chain.</summary>
internal readonly struct NoRules<T> : ITaskRule<T>
    where T : struct, ILanes<T>
{
    public static bool PricesSuffice => true;

    public void Claim(ref TaskLayout layout) { }

    public void Carry<TEdit>(ref TEdit edit)
        where TEdit : struct, IEdit { }

    public void Review(RouteBlock route, ref RouteCharges owed) { }

    public void Survey(in Pieces pieces) { }

    public void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

    public void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) { }

    public void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
}
