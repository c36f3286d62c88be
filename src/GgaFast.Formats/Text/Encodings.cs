using System.Text;
using System.Text.Unicode;

namespace GgaFast.Formats.Text;

/// <summary>Tells text encodings apart.</summary>
internal static class Encodings
{
    private const int ChunkBytes = 1 << 16;

    /// <summary>What a byte-order mark, or the zero bytes of wide letters, show.</summary>
    public static Encoding? ByFirstBytes(ReadOnlySpan<byte> first) =>
        first switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>A code page by its name or number.</summary>
    public static Encoding Named(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(name, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding {name} is unknown; try a name such as windows-1250 or shift_jis");
        }
    }

    public static bool IsUtf8(Stream stream)
    {
        var buffer = new byte[ChunkBytes + 4];
        while (
            stream.Position < Limits.TableBytes
            && stream.ReadAtLeast(buffer.AsSpan(0, ChunkBytes), ChunkBytes, throwOnEndOfStream: false)
                is var count
                    and > 0
        )
        {
            if (!Utf8.IsValid(buffer.AsSpan(0, ExtendToWholeLetter(stream, buffer, count))))
                return false;
        }

        return true;
    }

    private static int ExtendToWholeLetter(Stream stream, byte[] buffer, int count)
    {
        while (count < buffer.Length && buffer[count - 1] >= 0x80 && stream.ReadByte() is var next and >= 0)
        {
            bool continuesLetter = (next & 0xC0) == 0x80;
            if (!continuesLetter)
            {
                stream.Position--;
                break;
            }

            buffer[count++] = (byte)next;
        }

        return count;
    }
}
