using System.Buffers.Binary;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace GgaFast.Description;

/// <summary>A hash of all that decides which plans are feasible and what they cost; names play no part.</summary>
internal sealed class Fingerprint : FieldVisitor
{
    /// <summary>Hundreds of vehicles may share one large matrix.</summary>
    private static readonly ConditionalWeakTable<Travel, byte[]> OfRoads = [];

    private readonly XxHash64 hash = new();

    /// <summary>Checkpoints and campaigns store this, so it must stay the same for every problem that can be stated today.</summary>
    public static ulong Of(Problem problem)
    {
        var fingerprint = new Fingerprint();
        ProblemFields.Visit(problem, fingerprint);
        return fingerprint.hash.GetCurrentHashAsUInt64();
    }

    /// <summary>Equal for vehicle types that differ only in name and number.</summary>
    public static ulong OfKind(VehicleType type)
    {
        var fingerprint = new Fingerprint();
        ProblemFields.Visit(type with { Count = null }, fingerprint);
        return fingerprint.hash.GetCurrentHashAsUInt64();
    }

    public override double Number(double value)
    {
        Span<byte> bytes = stackalloc byte[sizeof(double)];

        // Adding zero turns a negative zero into the plain one.
        BinaryPrimitives.WriteDoubleLittleEndian(bytes, value + 0.0);
        hash.Append(bytes);
        return value;
    }

    public override double[] Block(double[] values, long length)
    {
        foreach (double value in values)
            Number(value);
        return values;
    }

    public override IReadOnlyList<string> Words(IReadOnlyList<string> words)
    {
        foreach (string word in words.Distinct().Order(StringComparer.Ordinal))
            hash.Append(Encoding.UTF8.GetBytes(word + '\0'));
        hash.Append("\n"u8);
        return words;
    }

    public override Travel Shared(Travel travel, Func<FieldVisitor, Func<Travel>> visit)
    {
        hash.Append(OfRoads.GetValue(travel, _ =>
            {
                var roads = new Fingerprint();
                visit(roads);
                return roads.hash.GetCurrentHash();
            }));
        return travel;
    }

    public override string Label(string text) => text;

    public override double[] Aside(double[] values) => values;
}
