using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;

namespace GgaFast.Formats.Text;

/// <summary>
/// The large matrices of a JSON file, taken out before it is parsed. They are nearly all of a day's request, and the general parser
/// would make a token of each entry. In the <see cref="Rest"/>, each keeps its lines and its rows, but those are empty.
/// </summary>
internal sealed class LiftedMatrices
{
    /// <summary>Smaller ones cost the general parser next to nothing.</summary>
    public const int LeastSize = 100;

    /// <summary>The keys under which readers ask for a <see cref="JsonField.Matrix"/>.</summary>
    private static readonly string[] Keys = ["durations", "distances", "costs", "matrix", "times"];

    private readonly ArrayBufferWriter<byte> rest = new();

    /// <summary>By where the opening bracket is in the rest.</summary>
    private readonly Dictionary<int, double[]> matrices = [];

    /// <summary>How much of the file the rest stands for.</summary>
    private int done;

    public LiftedMatrices(ReadOnlySpan<byte> json, JsonReaderOptions options)
    {
        try
        {
            LiftAll(json, options);
        }
        catch (Exception fault) when (fault is JsonException or InvalidOperationException)
        {
            // The fault stays in the rest, where the general parser meets it and knows its line.
        }

        rest.Write(json[done..]);
    }

    public ReadOnlyMemory<byte> Rest => rest.WrittenMemory;

    /// <summary>The entries of a list in the document that was parsed from the rest; null if it is no lifted matrix.</summary>
    public double[]? Of(JsonElement list) =>
        rest.WrittenSpan.Overlaps(JsonMarshal.GetRawUtf8Value(list), out int offset)
            ? matrices.GetValueOrDefault(offset)
            : null;

    private void LiftAll(ReadOnlySpan<byte> json, JsonReaderOptions options)
    {
        var reader = new Utf8JsonReader(json, options);
        bool followsKey = false;
        while (reader.Read())
        {
            bool mayBeMatrix = followsKey && reader.TokenType == JsonTokenType.StartArray;
            followsKey = reader.TokenType == JsonTokenType.PropertyName && Keys.Contains(reader.GetString());
            if (mayBeMatrix && TryLift(json, firstRow: done + (int)reader.BytesConsumed))
                reader = new(json[done..], isFinalBlock: true, reader.CurrentState);
        }
    }

    private bool TryLift(ReadOnlySpan<byte> json, int firstRow)
    {
        var text = new PlainMatrix(json[firstRow..]);
        if (text.TryRead(LeastSize, out int size) is not { } matrix)
            return false;

        rest.Write(json[done..firstRow]);
        matrices[rest.WrittenCount - 1] = matrix;
        for (int row = 0; row < size; row++)
            rest.Write(row == 0 ? "[]"u8 : ",[]"u8);

        int lineEnds = json.Slice(firstRow, text.Length).Count((byte)'\n');
        rest.GetSpan(lineEnds)[..lineEnds].Fill((byte)'\n');
        rest.Advance(lineEnds);
        done = firstRow + text.Length;
        return true;
    }
}
