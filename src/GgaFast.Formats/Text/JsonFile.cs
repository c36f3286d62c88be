using System.Text;
using System.Text.Json;

namespace GgaFast.Formats.Text;

/// <summary>Parses a JSON file in any encoding, within the limits on lists, values and nesting.</summary>
internal static class JsonFile
{
    /// <summary>A file up to this size is harmless to hold, so it is parsed while its limits are being checked.</summary>
    private const int ModestLength = 32 << 20;

    private static readonly JsonReaderOptions Lenience = new()
    {
        MaxDepth = Limits.JsonDepth,
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
    };

    public static JsonDocument Parse(Source source)
    {
        if (source.Length < 4 << 20)
            return ParseWhole(source);
        if (source.Length > ModestLength)
        {
            RequireWithinLimits(source);
            return ParseWhole(source);
        }

        Task<JsonDocument> parsing = Task.Run(() => ParseWhole(source));
        RequireWithinLimits(source);
        return parsing.GetAwaiter().GetResult();
    }

    private static JsonDocument ParseWhole(Source source)
    {
        using Stream stream = Utf8(source);
        return JsonDocument.Parse(
            stream,
            new()
            {
                MaxDepth = Lenience.MaxDepth,
                AllowTrailingCommas = Lenience.AllowTrailingCommas,
                CommentHandling = Lenience.CommentHandling,
                AllowDuplicateProperties = false,
            }
        );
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
    private static void RequireWithinLimits(Source source)
    {
        using Stream stream = Utf8(source);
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
