using System.Text;
using System.Text.Unicode;

namespace GgaFast.Formats.Text;

/// <summary>An input file. This is the one place that opens files, works out their encoding, and words their errors.</summary>
internal sealed class Source
{
    private const int HeadBytes = 1 << 16;

    private readonly Func<Stream> open;
    private readonly string? declaredEncoding;
    private readonly byte[] first;

    private Source(string name, Func<Stream> open, string? encoding, List<string>? notes)
    {
        (Name, this.open, declaredEncoding, Notes) = (name, open, encoding, notes ?? []);
        using Stream stream = Bytes();
        Length = stream.Length;
        RequireAtMost(Limits.FileBytes);
        first = new byte[Math.Min(Length, HeadBytes)];
        stream.ReadExactly(first);
    }

    public string Name { get; }

    public long Length { get; }

    /// <summary>How the input was understood, for the user to check.</summary>
    public List<string> Notes { get; }

    public bool IsWorkbook => first.AsSpan().StartsWith("PK\x03\x04"u8) || first.AsSpan().StartsWith((ReadOnlySpan<byte>)[0xD0, 0xCF, 0x11, 0xE0]);

    public bool IsJson => !IsWorkbook && Head.AsSpan().TrimStart() is ['{', ..] or ['[', ..];

    /// <summary>The start of the text, to tell formats apart.</summary>
    public string Head => field ??= ReadHead();

    public string[] HeadLines => field ??= Head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public Encoding Encoding => field ??= Detect();

    /// <summary>Opens a file, or standard input for "-".</summary>
    public static Source Open(string path, string? encoding = null, List<string>? notes = null)
    {
        if (path == "-")
            return Of("standard input", Drain("standard input", Console.OpenStandardInput()), encoding, notes);
        using (FileStream stream = OpenFile(path))
        {
            if (!stream.CanSeek || stream.Length == 0)
                return Of(path, Drain(path, stream), encoding, notes);
        }

        return new(path, () => OpenFile(path), encoding, notes);
    }

    public static Source Of(string name, byte[] bytes, string? encoding = null, List<string>? notes = null) => new(name, () => new MemoryStream(bytes), encoding, notes);

    /// <summary>A file that belongs to this one, such as its matrix.</summary>
    public Source Companion(string path) => Open(path, declaredEncoding, Notes);

    public Stream Bytes() => open();

    public TextReader Text() => new StreamReader(Bytes(), Encoding, detectEncodingFromByteOrderMarks: true, HeadBytes);

    public InputException Error(string cause) => new($"{Name}: {cause}");

    public InputException Error(string place, string cause) => new($"{Name}, {place}: {cause}");

    public InputException Error(int line, string cause) => Error($"line {line}", cause);

    public void RequireAtMost(long bytes)
    {
        if (Length > bytes)
            throw Error($"the file is larger than {bytes >> 20} MB, which is the limit");
    }

    private static FileStream OpenFile(string path)
    {
        try
        {
            return new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: " + (Directory.Exists(path) ? "it is a folder, not a file" : File.Exists(path) ? $"cannot be read ({fault.Message})" : "there is no such file"));
        }
    }

    private static byte[] Drain(string name, Stream stream)
    {
        List<byte[]> chunks = [];
        var buffer = new byte[1 << 20];
        for (long total = 0; stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is var count and > 0; chunks.Add(buffer[..count]))
        {
            if ((total += count) > Limits.TableBytes)
                throw new InputException($"{name}: a stream may carry at most {Limits.TableBytes >> 20} MB; save it as a file");
        }

        var bytes = new MemoryStream(chunks.Sum(chunk => chunk.Length));
        chunks.ForEach(chunk => bytes.Write(chunk));
        return bytes.GetBuffer();
    }

    private string ReadHead()
    {
        using TextReader reader = Text();
        var letters = new char[HeadBytes];
        var head = new string(letters, 0, reader.ReadBlock(letters));
        return head.AsSpan().Trim().IsEmpty ? throw Error("the file is empty")
            : head.AsSpan().TrimEnd('\0').Contains('\0') ? throw Error("it is neither text nor an Excel workbook")
            : head;
    }

    private Encoding Detect()
    {
        if (first is [0xEF, 0xBB, 0xBF, ..])
            return Encoding.UTF8;
        if (first is [0xFF, 0xFE, 0, 0, ..])
            return Encoding.UTF32;
        if (first is [0xFF, 0xFE, ..] or [not 0, 0, _, 0, ..])
            return Encoding.Unicode;
        if (first is [0xFE, 0xFF, ..] or [0, not 0, 0, ..])
            return Encoding.BigEndianUnicode;
        if (declaredEncoding is null && IsUtf8())
            return Encoding.UTF8;
        if (declaredEncoding is null)
            Notes.Add($"{Name} is not UTF-8, so it was read as Windows-1252; if names look wrong, give --encoding");
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return int.TryParse(declaredEncoding ?? "1252", out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(declaredEncoding!);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new InputException($"--encoding {declaredEncoding} is unknown; try a name such as windows-1250 or shift_jis");
        }
    }

    private bool IsUtf8()
    {
        using Stream stream = Bytes();
        var buffer = new byte[HeadBytes + 4];
        while (stream.Position < Limits.TableBytes && stream.ReadAtLeast(buffer.AsSpan(0, HeadBytes), HeadBytes, throwOnEndOfStream: false) is var count and > 0)
        {
            // A chunk is extended to the end of its last character.
            while (count < buffer.Length && buffer[count - 1] >= 0x80 && stream.ReadByte() is var next and >= 0)
            {
                if ((next & 0xC0) != 0x80)
                {
                    stream.Position--;
                    break;
                }

                buffer[count++] = (byte)next;
            }

            if (!Utf8.IsValid(buffer.AsSpan(0, count)))
                return false;
        }

        return true;
    }
}
