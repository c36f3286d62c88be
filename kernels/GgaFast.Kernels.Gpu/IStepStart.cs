using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Routing.State;

namespace GgaFast.Gpu;

/// <summary>How a team does what <see cref="IMutation{TInts}.Begin"/> does on a CPU: all of a step that comes before its scans.</summary>
internal interface IStepStart<TMutation, TInts>
    where TInts : struct, IInts<TInts>
{
    Routes<TInts> RoutesOf(ref TMutation mutation);

    /// <summary>All lanes call it. Afterwards only the leader may use the routes, until the next barrier.</summary>
    void Begin<TReduction>(ref TMutation mutation, Team team)
        where TReduction : struct, IReduction;
}

/// <summary>The paper's step opens with a few exchanges, each of which depends on the last. So the leader makes them alone.</summary>
internal readonly struct SwapStart<TInts, TRules> : IStepStart<SwapMutation<TInts, TRules>, TInts>
    where TInts : struct, IInts<TInts>
    where TRules : struct, ITaskRules<TInts>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Routes<TInts> RoutesOf(ref SwapMutation<TInts, TRules> mutation) => mutation.Routes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Begin<TReduction>(ref SwapMutation<TInts, TRules> mutation, Team team)
        where TReduction : struct, IReduction
    {
        if (team.IsLeader)
            mutation.Begin();
    }
}
