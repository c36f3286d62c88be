using System.Runtime.InteropServices;

namespace GgaFast.Description;

/// <summary>Writes fields for a <see cref="FieldReader"/> of the same build. The bytes have no version, and are never stored.</summary>
internal sealed class FieldWriter(BinaryWriter writer) : FieldVisitor
{
    private readonly List<Travel> shared = [];
    private double[]? lastBlock;

    public override double Number(double value)
    {
        writer.Write(value);
        return value;
    }

    /// <summary>One matrix that serves as both distances and durations is written once, and stays one.</summary>
    public override double[] Block(double[] values, long length)
    {
        bool repeats = ReferenceEquals(values, lastBlock);
        writer.Write(repeats);
        if (!repeats)
            writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));
        lastBlock = values;
        return values;
    }

    public override IReadOnlyList<string> Words(IReadOnlyList<string> words)
    {
        writer.Write7BitEncodedInt(words.Count);
        foreach (string word in words)
            writer.Write(word);
        return words;
    }

    public override Travel Shared(Travel travel, Func<FieldVisitor, Func<Travel>> visit)
    {
        int known = shared.IndexOf(travel);
        writer.Write(known);
        if (known < 0)
        {
            shared.Add(travel);
            visit(this);
        }

        return travel;
    }

    public override string Label(string text)
    {
        writer.Write(text);
        return text;
    }

    public override double[] Aside(double[] values) => Numbers(values);
}
