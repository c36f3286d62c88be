using System.Runtime.CompilerServices;
using GgaFast.Kernels.Simd;
using GgaFast.Randomness;

namespace GgaFast.Routing.Planes;

/// <summary>Some numbers below a limit, of which one can be added, removed or drawn at once. Memory that is zero is an empty set.</summary>
internal struct IndexSet
{
    /// <summary>The count, and then the members.</summary>
    private Ints list;

    /// <summary>Where each number is in the list; zero if it is no member.</summary>
    private Ints entryOf;

    public readonly int Count => list[0];

    public readonly int this[int index] => list[index + 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Claim(ref TaskLayout layout, int limit)
    {
        list = layout.Take(limit + 1);
        entryOf = layout.Take(limit);
    }

    /// <summary>There must be a member.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Draw(ref StepRandom random) => this[random.Below(Count)];

    /// <summary>A new member goes last. The last takes the place of one that is removed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Put<T>(int number, bool isMember)
        where T : struct, ILanes<T>
    {
        int entry = entryOf[number];
        int count = Count;
        if (isMember == (entry != 0))
            return;

        int moved = isMember ? number : list[count];
        int newEntry = isMember ? count + 1 : entry;
        int newCount = isMember ? count + 1 : count - 1;
        T.Write(list, 0, newCount);
        T.Write(list, newEntry, moved);
        T.Write(entryOf, moved, newEntry);
        if (!isMember)
            T.Write(entryOf, number, 0);
    }
}
