using GgaFast.Kernels.Simd;
using GgaFast.Routing.Planes;
using GgaFast.Routing.State;

namespace GgaFast.Routing.Rules;

/// <summary>A rule of one problem, as the search sees it outside a task.</summary>
internal abstract class Rule
{
    /// <summary>A rule that the problem does not use is left out altogether.</summary>
    public abstract bool IsUsed { get; }

    /// <summary>If no rule does, a task gets no matrix of times.</summary>
    public virtual bool ReadsTimes => false;

    /// <summary>The open generic type of the rule's <see cref="ITaskRule{T}"/>.</summary>
    public abstract Type TaskRule { get; }

    /// <inheritdoc cref="ITaskRule{T}.PricesSuffice"/>
    public abstract bool PricesSuffice { get; }

    /// <summary>Whether it can make a route cost anything but its distance.</summary>
    public virtual bool ChangesCosts => false;

    /// <summary>What the constructor of its <see cref="TaskRule"/> takes. A device runs only rules that need nothing.</summary>
    public virtual object[] Helpers => [];

    /// <summary>Adds the numbers that it reads by <see cref="TaskLayout.NextSetting"/>, in their order.</summary>
    public virtual void AddSettings(List<int> settings, TaskNodes nodes) { }

    /// <summary>What a customer usually adds to the cost wherever it goes, even with no detour.</summary>
    public virtual long UsualCost(int customer) => 0;

    /// <summary>Whether the route's <see cref="RouteCharges.Largest"/> is small enough for a task to hold it.</summary>
    public virtual bool IsInRange(int kind, ReadOnlySpan<int> route) => true;

    /// <summary>Its <see cref="TaskRule"/> on some lanes, which has yet to claim its memory.</summary>
    public object Unclaimed(Type lanes) => Activator.CreateInstance(TaskRule.MakeGenericType(lanes), Helpers)!;

    /// <summary>Claims the rule's memory only to measure it.</summary>
    public abstract void Measure(ref TaskLayout layout);

    /// <summary>Claims the rule's memory, and fills its columns.</summary>
    public abstract void Load(ref TaskLayout layout, TaskNodes nodes);
}

/// <summary>A rule whose part inside a task is <typeparamref name="TInTask"/>.</summary>
internal abstract class Rule<TInTask> : Rule
    where TInTask : struct, ITaskRule<PlainLanes>
{
    public sealed override Type TaskRule => typeof(TInTask).GetGenericTypeDefinition();

    public sealed override bool PricesSuffice => TInTask.PricesSuffice;

    public sealed override void Measure(ref TaskLayout layout) => default(TInTask).Claim(ref layout);

    public sealed override void Load(ref TaskLayout layout, TaskNodes nodes)
    {
        TInTask claimed = default;
        claimed.Claim(ref layout);
        Fill(claimed, nodes);
    }

    protected virtual void Fill(TInTask claimed, TaskNodes nodes) { }
}
