using System.Text;
using System.Text.Json;

namespace GgaFast.Formats.Text;

/// <summary>Parses a JSON file in any encoding, within the limits on lists, values and nesting.</summary>
internal static class JsonFile
{
    /// <summary>A file up to this size is harmless to hold, so its limits are checked once its matrices are out of it.</summary>
    private const int ModestLength = 32 << 20;

    /// <summary>Less text than this is harmless to parse, whatever it holds.</summary>
    private const int SlightLength = 4 << 20;

    private static readonly JsonReaderOptions Lenience = new()
    {
        MaxDepth = Limits.JsonDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static JsonDocument Parse(Source source, out LiftedMatrices matrices)
    {
        if (source.Length > ModestLength)
        {
            using Stream whole = Utf8(source);
            RequireWithinLimits(whole, source);
        }

        matrices = new(ReadAll(source), Lenience);
        if (source.Length <= ModestLength && matrices.Rest.Length >= SlightLength)
        {
            using var rest = new MemoryStream(matrices.Rest.ToArray());
            RequireWithinLimits(rest, source);
        }

        return JsonDocument.Parse(
            matrices.Rest,
            new()
            {
                MaxDepth = Lenience.MaxDepth,
                AllowTrailingCommas = Lenience.AllowTrailingCommas,
                CommentHandling = Lenience.CommentHandling,
                AllowDuplicateProperties = false,
            }
        );
    }

    private static ReadOnlySpan<byte> ReadAll(Source source)
    {
        using Stream stream = Utf8(source);
        using var bytes = new MemoryStream(capacity: (int)source.Length);
        stream.CopyTo(bytes);
        return bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
    }

    private static Stream Utf8(Source source)
    {
        Stream bytes = source.Bytes();
        Span<byte> mark = stackalloc byte[source.Encoding.Preamble.Length];
        bytes.ReadAtLeast(mark, mark.Length, throwOnEndOfStream: false);
        bytes.Position = mark.SequenceEqual(source.Encoding.Preamble) ? mark.Length : 0;
        return source.Encoding is UTF8Encoding
            ? bytes
            : Encoding.CreateTranscodingStream(bytes, source.Encoding, Encoding.UTF8);
    }

    /// <summary>Streams a large file once, to refuse an endless list or text before the whole is held in memory.</summary>
    private static void RequireWithinLimits(Stream stream, Source source)
    {
        var state = new JsonReaderState(Lenience);
        var buffer = new byte[1 << 20];
        var items = new int[Limits.JsonDepth + 2];
        int kept = 0;
        while (stream.Read(buffer.AsSpan(kept)) is var read and > 0)
        {
            var reader = new Utf8JsonReader(buffer.AsSpan(0, kept + read), isFinalBlock: false, state);
            while (reader.Read())
            {
                items[reader.CurrentDepth + 1] = 0;
                if (
                    reader.TokenType is not (JsonTokenType.EndArray or JsonTokenType.EndObject)
                    && ++items[reader.CurrentDepth] > Limits.Locations
                )
                    throw source.Error(
                        $"a list has more than {Limits.Locations} items; the limit is {Limits.Customers} stops"
                    );
            }

            state = reader.CurrentState;
            kept += read - (int)reader.BytesConsumed;
            if (kept == buffer.Length)
                throw source.Error("a single value is longer than 1 MB, which is the limit");
            buffer.AsSpan((int)reader.BytesConsumed, kept).CopyTo(buffer);
        }
    }
}
