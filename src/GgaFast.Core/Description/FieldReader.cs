using System.Runtime.InteropServices;

namespace GgaFast.Description;

/// <summary>Reads what a <see cref="FieldWriter"/> wrote.</summary>
internal sealed class FieldReader(BinaryReader reader) : FieldVisitor
{
    private readonly List<Travel> shared = [];
    private double[] lastBlock = [];

    public override double Number(double value) => reader.ReadDouble();

    public override double[] Block(double[] values, long length)
    {
        bool repeats = reader.ReadBoolean();
        if (!repeats)
        {
            lastBlock = new double[length];
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(lastBlock.AsSpan()));
        }

        return lastBlock;
    }

    public override IReadOnlyList<string> Words(IReadOnlyList<string> words) =>
        [.. Enumerable.Range(0, reader.Read7BitEncodedInt()).Select(_ => reader.ReadString())];

    public override Travel Shared(Travel travel, Func<FieldVisitor, Func<Travel>> visit)
    {
        int known = reader.ReadInt32();
        if (known < 0)
            shared.Add(visit(this)());
        return known < 0 ? shared[^1] : shared[known];
    }

    public override string Label(string text) => reader.ReadString();

    public override double[] Aside(double[] values) => Numbers(values);
}
