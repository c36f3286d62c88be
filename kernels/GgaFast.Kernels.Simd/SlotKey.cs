using System.Runtime.CompilerServices;

namespace GgaFast.Kernels.Simd;

/// <summary>
/// A price and a slot in one number. The least key is the cheapest slot, and the lowest slot among equals, in whatever
/// order the slots were looked at. That is why every vector width and every device agree.
/// </summary>
internal static class SlotKey
{
    /// <summary>A price above every real one.</summary>
    public const long Refused = 1L << 44;

    /// <summary>The slot of a key that is only a bound.</summary>
    public const int NoSlot = (1 << SlotBits) - 1;

    private const int SlotBits = 17;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Of(long price, int slot) => (price << SlotBits) + slot;

    /// <summary>The key that any slot of at most this price beats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long AtMost(long price) => Of(price, NoSlot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Price(long key) => key >> SlotBits;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Slot(long key) => (int)key & NoSlot;
}

/// <summary>The exact test of one slot, which a scan applies to the survivors of its filter.</summary>
internal interface ISlotJudge
{
    long Key(int slot);
}
