using System.Text;

namespace GgaFast.Formats.Text;

/// <summary>
/// Writes a file beside its place and then renames it, so that a reader or a crash never meets half of one. A pipe or a
/// device is written into instead.
/// </summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] bytes) => Guarded(path, () =>
        {
            if (FileSystem.IsStream(path))
                WriteInto(path, bytes);
            else
                WithDraft(path, (draft, target) => Replace(draft, target, bytes));
        });

    /// <summary>
    /// Fails now if <see cref="Write(string, byte[])"/> would fail later. It leaves an existing file as it is, and does not open a
    /// pipe, whose reader would take that for the end.
    /// </summary>
    public static void Probe(string path) => Guarded(path, () =>
        {
            if (!FileSystem.IsStream(path))
                WithDraft(path, (draft, _) => File.Create(draft).Dispose());
        });

    /// <summary>For a file that is read again, as a checkpoint is.</summary>
    public static void ProbeForKeeping(string path)
    {
        Probe(path);
        if (FileSystem.IsStream(path))
            throw new InputException($"{path}: cannot be kept: it is a pipe or a device, not a file");
    }

    private static void WriteInto(string path, byte[] bytes)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (stream.CanSeek)
            stream.Seek(0, SeekOrigin.End);
        stream.Write(bytes);
    }

    private static void Replace(string draft, string target, byte[] bytes)
    {
        using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
        {
            stream.Write(bytes);
            stream.Flush(flushToDisk: true);
        }

        if (!OperatingSystem.IsWindows() && File.Exists(target))
            File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
        File.Move(draft, target, overwrite: true);
        FileSystem.SyncFolder(Path.GetDirectoryName(target)!);
    }

    private static void WithDraft(string path, Action<string, string> write)
    {
        string target = FileSystem.RealPath(path);
        if (Directory.Exists(target))
            throw new IOException("it is a folder");
        string draft = $"{target}.{Environment.ProcessId}-{Environment.CurrentManagedThreadId}.tmp";
        try
        {
            write(draft, target);
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }

    private static void Guarded(string path, Action write)
    {
        if (path.Length == 0)
            throw new InputException("the name of a file to write, after --output, --trace or --checkpoint, is empty");
        try
        {
            write();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = fault switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission denied",
                _ => fault.Message,
            };
            throw new InputException($"{path}: cannot be written: {cause}");
        }
    }
}
