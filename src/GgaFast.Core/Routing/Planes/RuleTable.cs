using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.Planes;

/// <summary>
/// The rules of a small day, each behind a virtual call. A <see cref="RuleChain{T, TFirst, TRest}"/> is faster, but has the whole step
/// compiled anew for each mix of rules, which takes longer than such a day takes to solve.
/// </summary>
internal struct RuleTable<T>(TableEntry<T>[] unclaimed) : ITaskRule<T>
    where T : struct, ILanes<T>
{
    private TableEntry<T>[] rules = unclaimed;

    public static bool PricesSuffice => false;

    /// <summary>Other tasks share the unclaimed rules, so this one takes copies.</summary>
    public void Claim(ref TaskLayout layout)
    {
        rules = [.. rules];
        foreach (ref TableEntry<T> rule in rules.AsSpan())
            rule = rule.Claimed(ref layout);
    }

    public readonly void Carry<TEdit>(ref TEdit edit)
        where TEdit : struct, IEdit
    {
        foreach (TableEntry<T> rule in rules)
            rule.Carry(ref edit);
    }

    public readonly void Review(RouteBlock route, ref RouteCharges owed)
    {
        foreach (TableEntry<T> rule in rules)
            rule.Review(route, ref owed);
    }

    public readonly void Survey(in Pieces pieces)
    {
        foreach (TableEntry<T> rule in rules)
            rule.Survey(pieces);
    }

    public readonly void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added)
    {
        foreach (TableEntry<T> rule in rules)
            rule.Screen(pieces, customer, ref added);
    }

    public readonly void Price(ref Insertion<T> insertion, ref SlotCharges<T> added)
    {
        foreach (TableEntry<T> rule in rules)
            rule.Price(ref insertion, ref added);
    }

    public readonly void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed)
    {
        foreach (TableEntry<T> rule in rules)
            rule.Price(exchange, ref owed);
    }
}

/// <summary>An <see cref="ITaskRule{T}"/> as an object.</summary>
internal abstract class TableEntry<T>
    where T : struct, ILanes<T>
{
    public abstract TableEntry<T> Claimed(ref TaskLayout layout);

    public abstract void Carry<TEdit>(ref TEdit edit)
        where TEdit : struct, IEdit;

    public abstract void Review(RouteBlock route, ref RouteCharges owed);

    public abstract void Survey(in Pieces pieces);

    public abstract void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added);

    public abstract void Price(ref Insertion<T> insertion, ref SlotCharges<T> added);

    public abstract void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed);
}

internal sealed class TableEntry<T, TRule>(TRule rule) : TableEntry<T>
    where T : struct, ILanes<T>
    where TRule : struct, ITaskRule<T>
{
    private TRule rule = rule;

    public override TableEntry<T> Claimed(ref TaskLayout layout)
    {
        var copy = new TableEntry<T, TRule>(rule);
        copy.rule.Claim(ref layout);
        return copy;
    }

    public override void Carry<TEdit>(ref TEdit edit) => rule.Carry(ref edit);

    public override void Review(RouteBlock route, ref RouteCharges owed) => rule.Review(route, ref owed);

    public override void Survey(in Pieces pieces) => rule.Survey(pieces);

    public override void Screen(in Pieces pieces, int customer, ref PieceCharges<T> added) =>
        rule.Screen(pieces, customer, ref added);

    public override void Price(ref Insertion<T> insertion, ref SlotCharges<T> added) =>
        rule.Price(ref insertion, ref added);

    public override void Price(in TailExchange<T> exchange, ref ExchangeCharges<T> owed) =>
        rule.Price(exchange, ref owed);
}
