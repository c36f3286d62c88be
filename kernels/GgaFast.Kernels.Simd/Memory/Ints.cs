using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GgaFast.Kernels.Simd;

/// <summary>An array of integers in some memory. Code written against it runs on the CPU and on a device.</summary>
internal interface IInts<TSelf>
    where TSelf : struct, IInts<TSelf>
{
    int this[int index] { get; set; }

    TSelf From(int offset);

    /// <summary>Copies whole runs of eight.</summary>
    void CopyTo(TSelf target, int start, int count);
}

/// <summary>A window on an <see cref="IntBuffer"/>. Only debug builds check its bounds.</summary>
internal readonly unsafe struct Ints : IInts<Ints>
{
    private readonly int* first;
#if DEBUG
    private readonly int* end;
#endif

    public Ints(int* first, int length)
    {
        this.first = first;
#if DEBUG
        end = first + length;
#endif
    }

    public int* First => first;

    public int this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => *Address(index, 1);
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set => *Address(index, 1) = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int At(int index, int count) => ref *Address(index, count);

    /// <summary>Where so many integers begin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int* Address(int index, int count)
    {
#if DEBUG
        Debug.Assert(index >= 0 && first + index + count <= end, "The access is outside the buffer.");
#endif
        return first + (uint)index;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ints From(int offset)
    {
#if DEBUG
        return new(first + offset, (int)(end - first) - offset);
#else
        return new(first + offset, 0);
#endif
    }

    /// <summary>How far into another window this one begins.</summary>
    public int OffsetIn(Ints whole) => (int)(first - whole.first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Ints target, int start, int count)
    {
        Debug.Assert(count % 8 == 0, "Only whole runs of eight are copied.");
        for (int index = start; index < start + count; index += 8)
            Unsafe.As<int, Eight>(ref target.At(index, 8)) = Unsafe.As<int, Eight>(ref At(index, 8));
    }

    [StructLayout(LayoutKind.Sequential, Size = 8 * sizeof(int))]
    private struct Eight;
}

/// <summary>
/// Integers that never move and start on a cache line. A window on them is valid while the buffer is reachable and has
/// not grown.
/// </summary>
internal sealed unsafe class IntBuffer
{
    private const int LineInts = 16;
    private int[] store = [];
    private int start;

    public int Length { get; private set; }

    public Span<int> Span => store.AsSpan(start, Length);

    public Ints Window => new((int*)Unsafe.AsPointer(ref MemoryMarshal.GetArrayDataReference(store)) + start, Length);

    /// <summary>Sets the length. The content is undefined afterwards if the buffer had to grow.</summary>
    public void Resize(int length)
    {
        if (length + LineInts > store.Length)
        {
            store = GC.AllocateUninitializedArray<int>(
                (int)Math.Min(Array.MaxLength, length + (length / 4L) + LineInts),
                pinned: true
            );
            start = (int)(-(long)Unsafe.AsPointer(ref store[0]) & 63) / sizeof(int);
        }

        Length = length;
    }
}
