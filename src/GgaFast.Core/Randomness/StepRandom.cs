using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;

namespace GgaFast.Randomness;

/// <summary>
/// The random numbers of a task's steps, which draw some fifty each: the high half of Knuth's linear congruence for 64 bits. It
/// takes a quarter of the instructions of a <see cref="RandomStream"/>, from which it gets its first state.
/// </summary>
internal struct StepRandom(ulong state)
{
    private const ulong Multiplier = 6364136223846793005;
    private const ulong Increment = 1442695040888963407;

    public ulong State = state;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Bits()
    {
        State = (State * Multiplier) + Increment;
        return (uint)(State >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int limit) => (int)(((ulong)Bits() * (ulong)limit) >> 32);

    /// <summary>Both ends count.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Between(int least, int most) => least + Below(most - least + 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Percent(int chance) => Below(100) < chance;

    /// <summary>Sixteen integers from two draws. Only their high bits are good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Noise<T>()
        where T : struct, ILanes<T>
    {
        T line = T.Indices * (int)Bits();
        line += (int)Bits();
        return line * ((line >> 15) | 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Exponential(long mean) => RandomStream.Exponential(mean, Bits());
}
