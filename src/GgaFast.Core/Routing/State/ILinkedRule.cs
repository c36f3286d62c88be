using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

/// <summary>What the rules add up for a linked route.</summary>
internal struct Charges
{
    /// <summary>Sums of time and of excess stop growing here, far above any feasible value.</summary>
    public const int Saturated = 1 << 29;

    /// <summary>The overload that stands for one stop that may not be where it is: about a full load.</summary>
    public const int Misfit = 1 << 20;

    /// <summary>Cost beyond the distance; it may be negative.</summary>
    public long Surcharge;

    /// <summary>Paid for like load above the capacity.</summary>
    public long Overload;

    /// <summary>Paid for like lateness.</summary>
    public long Excess;
}

/// <summary>A route that has just changed, with the sums of its arcs.</summary>
internal struct RouteSums
{
    public int Route;
    public long Distance;
    public long Driving;
}

/// <summary>A rule inside a task on linked routes. It also runs on devices, so it may use no span, class or exception.</summary>
internal interface ILinkedRule<TInts>
    where TInts : struct, IInts<TInts>
{
    /// <summary>Whether <see cref="Review"/> writes at the route's customers. Every edit then works out the whole route again.</summary>
    bool DependsOnOrder { get; }

    void Claim(ref Layout<TInts> layout);

    /// <summary>Sets the rule's sums for a route to those of an empty one.</summary>
    void Empty(in Routes<TInts> routes, int route);

    /// <summary>Adds a customer to the rule's sums for a route, or with a sign of -1 takes it off.</summary>
    void Carry(in Routes<TInts> routes, int route, int customer, int sign);

    /// <summary>Brings the rule's planes up to date for a route that has changed, and adds what the route owes.</summary>
    void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed);
}

/// <summary>All rules of one problem as one struct, so that the compiler leaves out the code of every other rule.</summary>
internal interface ILinkedRules<TInts> : ILinkedRule<TInts>
    where TInts : struct, IInts<TInts>
{
    bool IsEmpty { get; }
}

/// <summary>The rules of a plain problem, and the end of every <see cref="LinkedRuleChain{TInts, TFirst, TRest}"/>.</summary>
internal readonly struct NoLinkedRules<TInts> : ILinkedRules<TInts>
    where TInts : struct, IInts<TInts>
{
    public bool IsEmpty => true;

    public bool DependsOnOrder => false;

    public void Empty(in Routes<TInts> routes, int route) { }

    public void Carry(in Routes<TInts> routes, int route, int customer, int sign) { }

    public void Claim(ref Layout<TInts> layout) { }

    public void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed) { }
}

/// <summary>One rule, and then the rest.</summary>
internal struct LinkedRuleChain<TInts, TFirst, TRest> : ILinkedRules<TInts>
    where TInts : struct, IInts<TInts>
    where TFirst : struct, ILinkedRule<TInts>
    where TRest : struct, ILinkedRules<TInts>
{
#pragma warning disable CS0649 // Claim fills both in place.
    private TFirst first;
    private TRest rest;
#pragma warning restore CS0649

    public readonly bool IsEmpty => false;

    public bool DependsOnOrder
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => first.DependsOnOrder | rest.DependsOnOrder;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Empty(in Routes<TInts> routes, int route)
    {
        first.Empty(routes, route);
        rest.Empty(routes, route);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Carry(in Routes<TInts> routes, int route, int customer, int sign)
    {
        first.Carry(routes, route, customer, sign);
        rest.Carry(routes, route, customer, sign);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref Layout<TInts> layout)
    {
        first.Claim(ref layout);
        rest.Claim(ref layout);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Review(in Routes<TInts> routes, in RouteSums sums, ref Charges owed)
    {
        first.Review(routes, sums, ref owed);
        rest.Review(routes, sums, ref owed);
    }
}
