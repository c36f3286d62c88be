using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Routing.State;

/// <summary>A matrix or a list of a task, which is large and is only read.</summary>
internal readonly struct Table<TInts>(TInts ints)
    where TInts : struct, IInts<TInts>
{
    public readonly TInts Ints = ints;

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Ints.Constant(index);
    }
}
