using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>
/// A rule inside a task. <see cref="Review"/> is exact, and alone decides what is kept. The prices in lanes only choose what is
/// tried. It also runs on devices, so it may use no span, class or exception.
/// </summary>
internal interface ITaskRule<T>
    where T : struct, ILanes<T>
{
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
    void Price(in Insertion<T> insertion, ref SlotCharges<T> added);

    /// <summary>Adds what two routes would owe after an exchange of tails, for each slot of one piece. It may leave things out.</summary>
    void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed);
}

/// <summary>One rule and then the rest, as one struct, so that the compiler leaves out the code of every rule that is not used.</summary>
internal struct RuleChain<T, TFirst, TRest> : ITaskRule<T>
    where T : struct, ILanes<T>
    where TFirst : struct, ITaskRule<T>
    where TRest : struct, ITaskRule<T>
{
#pragma warning disable CS0649 // Claim fills both in place.
    private TFirst first;
    private TRest rest;
#pragma warning restore CS0649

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
    public void Price(in Insertion<T> insertion, ref SlotCharges<T> added)
    {
        first.Price(insertion, ref added);
        rest.Price(insertion, ref added);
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
    public void Claim(ref TaskLayout layout) { }

    public void Carry<TEdit>(ref TEdit edit)
        where TEdit : struct, IEdit { }

    public void Review(RouteBlock route, ref RouteCharges owed) { }

    public void Survey(in Pieces pieces) { }

    public void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) { }

    public void Price(in Insertion<T> insertion, ref SlotCharges<T> added) { }

    public void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) { }
}
