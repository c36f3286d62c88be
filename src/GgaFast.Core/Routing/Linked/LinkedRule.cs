using GgaFast.Kernels.Simd;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Linked;

/// <summary>A rule on linked routes, which the paper's swaps work on.</summary>
internal abstract class LinkedRule
{
    /// <summary>The open generic type of the rule's <see cref="ILinkedRule{TInts}"/>.</summary>
    public abstract Type TaskRule { get; }

    /// <summary>Whether a detour may cost less than its length. The vector filter then cannot rule out a slot by its distance.</summary>
    public virtual bool Discounts(int kind) => false;

    /// <summary>Claims the rule's planes only to count them.</summary>
    public abstract void Measure(ref Layout<Ints> layout);

    /// <summary>Claims the rule's planes, and fills the constant ones.</summary>
    public abstract void Load(ref Layout<Ints> layout, TaskNodes nodes);
}

/// <summary>A rule whose part inside a task is <typeparamref name="TInTask"/>.</summary>
internal abstract class LinkedRule<TInTask> : LinkedRule
    where TInTask : struct, ILinkedRule<Ints>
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
