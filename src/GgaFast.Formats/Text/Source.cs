using System.Text;

namespace GgaFast.Formats.Text;

/// <summary>An input file. This is the one place that opens files, works out their encoding, and words their errors.</summary>
internal sealed class Source
{
    private const int HeadBytes = 1 << 16;

    private readonly Func<Stream> open;
    private readonly string? declaredEncoding;
    private readonly byte[] first;

    private Source(string name, Func<Stream> open, string? encoding, Findings? findings)
    {
        this.open = open;
        Name = name;
        declaredEncoding = encoding;
        Findings = findings ?? new();
        using Stream stream = Bytes();
        Length = stream.Length;
        RequireAtMost(Limits.FileBytes);
        first = new byte[Math.Min(Length, HeadBytes)];
        stream.ReadExactly(first);
    }

    public string Name { get; }

    public long Length { get; }

    /// <summary>How the input was understood, for the user to check.</summary>
    public List<string> Notes => Findings.Notes;

    public Findings Findings { get; }

    /// <summary>If set, the files that came along with this one, by name. No other is then ever opened.</summary>
    public IReadOnlyDictionary<string, byte[]>? Attachments { get; private init; }

    public bool IsWorkbook =>
        first.AsSpan().StartsWith("PK\x03\x04"u8)
        || first.AsSpan().StartsWith((ReadOnlySpan<byte>)[0xD0, 0xCF, 0x11, 0xE0]);

    public bool IsJson => !IsWorkbook && Head.AsSpan().TrimStart() is ['{', ..] or ['[', ..];

    /// <summary>As <see cref="IsJson"/> for plain UTF-8, but it never fails.</summary>
    public bool StartsAsJson => first.AsSpan().TrimStart(" \t\r\n"u8) is [(byte)'{', ..] && !first.Contains((byte)0);

    /// <summary>The start of the text, to tell formats apart.</summary>
    public string Head => field ??= ReadHead();

    public string[] HeadLines => field ??= Head.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public Encoding Encoding => field ??= Detect();

    /// <summary>Opens a file, or standard input for "-".</summary>
    public static Source Open(string path, string? encoding = null, Findings? findings = null)
    {
        if (path == "-")
            return Of("standard input", Drain("standard input", Console.OpenStandardInput()), encoding, findings);
        using (FileStream stream = OpenFile(path))
        {
            if (!stream.CanSeek || stream.Length == 0)
                return Of(path, Drain(path, stream), encoding, findings);
        }

        return new(path, () => OpenFile(path), encoding, findings);
    }

    /// <summary>Reads a stream to its end, and leaves it open.</summary>
    public static Source Read(string name, Stream stream, string? encoding = null) =>
        Of(name, Drain(name, stream), encoding);

    /// <summary>The mark says that it is Unicode, whatever encoding is declared for the other files.</summary>
    public static Source OfText(string name, string text, string? encoding = null) =>
        Of(name, [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text.TrimStart('\uFEFF'))], encoding);

    public Source With(IReadOnlyDictionary<string, byte[]>? attachments) =>
        new(Name, open, declaredEncoding, Findings) { Attachments = attachments };

    public static Source Of(string name, byte[] bytes, string? encoding = null, Findings? findings = null) =>
        new(name, () => new MemoryStream(bytes), encoding, findings);

    public bool HasCompanion(string path) => Attachments?.ContainsKey(path) ?? File.Exists(path);

    /// <summary>A file that belongs to this one, such as its matrix.</summary>
    public Source Companion(string path) => AsItIs(path).Unwrapped();

    /// <summary>A file of any kind that this one names. Whatever folder the name has, it is sought in this file's own.</summary>
    public Source Beside(string name)
    {
        string own = Path.GetFileName(name.Replace('\\', '/'));
        return AsItIs(
            Attachments is null
                ? Path.Combine(Path.GetDirectoryName(Name) is { Length: > 0 } folder ? folder : ".", own)
                : own
        );
    }

    private Source AsItIs(string path)
    {
        if (Attachments is null)
            return Open(path, declaredEncoding, Findings);

        byte[] bytes = Attachments.GetValueOrDefault(path)
            ?? throw Error($"no file named {InputException.Quote(path)} was sent with it");
        return new Source(path, () => new MemoryStream(bytes), declaredEncoding, Findings)
        {
            Attachments = Attachments,
        };
    }

    /// <summary>The file without what was pasted along with it.</summary>
    public Source Unwrapped()
    {
        if (IsWorkbook || Length > Limits.PastedBytes || PastedText.Unwrap(this) is not { } text)
            return this;
        byte[] bytes = [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)];
        return new(Name, () => new MemoryStream(bytes), declaredEncoding, Findings) { Attachments = Attachments };
    }

    /// <summary>Tells of something that was done to the input, or that looks wrong, and that does not stop the run.</summary>
    public void Warn(string warning)
    {
        Findings.Warnings.Add((Name, warning));
        Notes.Add($"{Findings.WarningMark}{Name}: {warning}");
    }

    /// <summary>Stops the run once the reading is done. The question says how to settle it.</summary>
    public void Doubt(string question) => Findings.Doubts.Add((Name, question));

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
            if (Directory.Exists(path))
                throw new InputException($"{path}: it is a folder, not a file");
            throw new InputException(
                File.Exists(path) ? $"{path}: cannot be read ({fault.Message})" : $"{path}: there is no such file"
            );
        }
    }

    private static byte[] Drain(string name, Stream stream)
    {
        List<byte[]> chunks = [];
        var buffer = new byte[1 << 20];
        long total = 0;
        while (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) is var count and > 0)
        {
            total += count;
            if (total > Limits.TableBytes)
                throw new InputException(
                    $"{name}: a stream may carry at most {Limits.TableBytes >> 20} MB; save it as a file"
                );
            chunks.Add(buffer[..count]);
        }

        var bytes = new MemoryStream((int)total);
        chunks.ForEach(chunk => bytes.Write(chunk));
        return bytes.GetBuffer();
    }

    private string ReadHead()
    {
        using TextReader reader = Text();
        var letters = new char[HeadBytes];
        var head = new string(letters, 0, reader.ReadBlock(letters));
        if (head.AsSpan().Trim().IsEmpty)
            throw Error("the file is empty");

        // Fixed-width exports pad their cells with NULs, but not the first line.
        ReadOnlySpan<char> text = head.AsSpan().TrimEnd('\0');
        int firstNul = text.IndexOf('\0');
        if (firstNul >= 0 && (!text[..firstNul].ContainsAny('\r', '\n') || text.ContainsAnyInRange('\x01', '\x08')))
            throw Error("it is neither text nor an Excel workbook");
        return head;
    }

    private Encoding Detect()
    {
        if (Encodings.ByFirstBytes(first) is { } unicode)
            return unicode;
        if (declaredEncoding is not null)
            return Encodings.Named(declaredEncoding);
        using Stream stream = Bytes();
        if (Encodings.IsUtf8(stream))
            return Encoding.UTF8;
        Notes.Add($"{Name} is not UTF-8, so it was read as Windows-1252; if names look wrong, give --encoding");
        return Encodings.Named("1252");
    }
}
