using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>A rule of one problem, beyond windows, one capacity, depots and prizes, as the search sees it outside a task.</summary>
internal abstract class Rule
{
    /// <summary>A rule that the problem does not use is left out altogether.</summary>
    public abstract bool IsUsed { get; }

    /// <summary>The open generic type of the rule's <see cref="ITaskRule{TInts}"/>.</summary>
    public abstract Type TaskRule { get; }

    /// <summary>Whether a route that keeps its windows also keeps this rule.</summary>
    public abstract bool Allows(int kind, ReadOnlySpan<int> route);

    /// <summary>What a route costs beyond its distance.</summary>
    public virtual long Surcharge(int kind, ReadOnlySpan<int> route, long distance) => 0;

    /// <summary>Whether a detour may cost less than its length. The vector filter then cannot rule out a slot by its distance.</summary>
    public virtual bool Discounts(int kind) => false;

    /// <summary>Claims the rule's planes only to count them.</summary>
    public abstract void Measure(ref Layout<Ints> layout);

    /// <summary>Claims the rule's planes, and fills the constant ones.</summary>
    public abstract void Load(ref Layout<Ints> layout, TaskNodes nodes);
}

/// <summary>A rule whose part inside a task is <typeparamref name="TInTask"/>.</summary>
internal abstract class Rule<TInTask> : Rule
    where TInTask : struct, ITaskRule<Ints>
{
    public sealed override Type TaskRule => typeof(TInTask).GetGenericTypeDefinition();

    public sealed override void Measure(ref Layout<Ints> layout) => default(TInTask).Claim(ref layout);

    public sealed override void Load(ref Layout<Ints> layout, TaskNodes nodes)
    {
        TInTask planes = default;
        planes.Claim(ref layout);
        Fill(planes, nodes);
    }

    protected abstract void Fill(TInTask planes, TaskNodes nodes);
}
