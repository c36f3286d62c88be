using System.Buffers.Text;
using System.Runtime.CompilerServices;

namespace GgaFast.Formats.Text;

/// <summary>
/// Reads a square JSON matrix of nulls and numbers from 0, straight from its bytes. It declines anything else, comments and faults
/// too, and leaves that to the general parser.
/// </summary>
internal ref struct PlainMatrix(ReadOnlySpan<byte> json)
{
    /// <summary>A whole number with more digits may not be exact in a double.</summary>
    private const int MostExactDigits = 15;

    private readonly ReadOnlySpan<byte> json = json;
    private int position;

    /// <summary>The bytes read so far.</summary>
    public readonly int Length => position;

    private readonly int Current => position < json.Length ? json[position] : 0;

    /// <summary>Reads the rows, which the bytes must start with, and stops at the bracket that closes the matrix.</summary>
    public double[]? TryRead(int leastSize, out int size)
    {
        size = json[..Math.Max(0, json.IndexOf((byte)']'))].Count((byte)',') + 1;
        bool fitsTheBytes = 2L * size * size <= json.Length;
        if (size < leastSize || !fitsTheBytes || !Sees('['))
            return null;

        double[] matrix = GC.AllocateUninitializedArray<double>(size * size);
        for (int row = 0; row < size; row++)
        {
            if ((row > 0 && !Takes(',')) || !TryReadRow(matrix.AsSpan(row * size, size)))
                return null;
        }

        return Sees(']') ? matrix : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryReadRow(Span<double> entries)
    {
        for (int column = 0; column < entries.Length; column++)
        {
            if (!Takes(column == 0 ? '[' : ',') || !TryReadEntry(out entries[column]))
                return false;
        }

        return Takes(']');
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryReadEntry(out double entry)
    {
        entry = double.PositiveInfinity;
        if (Sees('n') && json[position..].StartsWith("null"u8))
        {
            position += "null".Length;
            return true;
        }

        int start = position;
        entry = TakeDigits();
        int digits = position - start;
        if (digits is 0 or > MostExactDigits || (digits > 1 && json[start] == '0'))
            return false;
        if (Current != '.')
            return true;

        int fraction = ++position;
        TakeDigits();
        return position > fraction && Utf8Parser.TryParse(json[start..position], out entry, out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long TakeDigits()
    {
        long value = 0;
        for (; Current is >= '0' and <= '9'; position++)
            value = (10 * value) + (Current - '0');
        return value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Takes(char mark)
    {
        bool isThere = Sees(mark);
        position += isThere ? 1 : 0;
        return isThere;
    }

    /// <summary>Passes over white space, and tells whether the mark follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Sees(char mark)
    {
        while (Current is ' ' or '\n' or '\r' or '\t')
            position++;
        return Current == mark;
    }
}
