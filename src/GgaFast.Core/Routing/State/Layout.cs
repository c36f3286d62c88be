using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

/// <summary>
/// Hands out the planes of an arena. Whoever claims planes in the same order gets the same ones, so the host that fills an
/// arena and the thread that works on it agree, and no count is kept by hand.
/// </summary>
internal struct Layout<TInts>
    where TInts : struct, IInts<TInts>
{
    public readonly TInts Arena;

    // The next free plane of each part.
    public int NextConstant;
    public int NextNodeState;
    public int NextRouteState;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Layout(TInts arena)
    {
        Arena = arena;
        NextConstant = arena.Read(Shape.ConstantsStart);
        NextNodeState = arena.Read(Shape.NodeStateStart);
        NextRouteState = arena.Read(Shape.RouteStateStart);
    }

    /// <summary>Planes that undoing a step leaves alone. Several follow each other, a stride apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TInts Constant(int planes = 1)
    {
        NextConstant += planes;
        return Arena.Plane(NextConstant - planes);
    }

    /// <summary>Planes with a value at every node, which undoing a step restores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TInts NodeState(int planes = 1)
    {
        NextNodeState += planes;
        return Arena.Plane(NextNodeState - planes);
    }

    /// <summary>As <see cref="NodeState"/>, but with values at the depot nodes only, so that less is copied.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TInts RouteState(int planes = 1)
    {
        NextRouteState += planes;
        return Arena.Plane(NextRouteState - planes);
    }
}
