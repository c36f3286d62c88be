using System.Numerics;
using System.Runtime.CompilerServices;

namespace GgaFast.Randomness;

/// <summary>
/// Counter-based random numbers (SplitMix64; Steele, Lea and Flood 2014). A stream is named by a path of numbers, such as
/// seed, island, generation, task and step, so its draws do not depend on who else drew, or where.
/// </summary>
internal struct RandomStream(ulong key)
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    public ulong Key = key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly RandomStream Fork(long name) => new(Mix(Mix(Key) + ((ulong)name * Golden)));

    /// <summary>The stream as it will be after so many draws.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly RandomStream After(int draws) => new(Key + ((ulong)draws * Golden));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Bits() => (uint)(Mix(Key += Golden) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int limit) => (int)(((ulong)Bits() * (ulong)limit) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Percent(int chance) => Below(100) < chance;

    public double Fraction() => Bits() / 4294967296.0;

    /// <summary>
    /// An exponential draw with about the given mean. The logarithm is linear between powers of two, and needs no
    /// floating point.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Exponential(long mean) => Exponential(mean, Bits());

    /// <inheritdoc cref="Exponential(long)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Exponential(long mean, uint bits)
    {
        long sixtyFourths = (bits >> 26) + (64L * BitOperations.TrailingZeroCount((int)(bits | (1 << 20))));
        return (mean * sixtyFourths * 43) >> 12;
    }

    public void Shuffle(Span<int> items)
    {
        for (int index = items.Length - 1; index > 0; index--)
        {
            int other = Below(index + 1);
            (items[index], items[other]) = (items[other], items[index]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
