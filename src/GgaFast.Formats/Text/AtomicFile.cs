using System.Text;

namespace GgaFast.Formats.Text;

/// <summary>Writes a file beside its place and then renames it, so that a reader or a crash never meets half of one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] bytes) => WithDraft(path, (draft, target) =>
        {
            using (var stream = new FileStream(draft, FileMode.Create, FileAccess.Write))
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
        });

    /// <summary>Fails now if <see cref="Write(string, byte[])"/> would fail later. It leaves an existing file as it is.</summary>
    public static void Probe(string path) => WithDraft(path, (draft, _) => File.Create(draft).Dispose());

    private static void WithDraft(string path, Action<string, string> write)
    {
        if (path.Length == 0)
            throw new InputException("the name of a file to write, after --output or --checkpoint, is empty");
        string? draft = null;
        try
        {
            var file = new FileInfo(path);
            string target = (
                file.LinkTarget is null ? file : file.ResolveLinkTarget(returnFinalTarget: true)!
            ).FullName;
            if (Directory.Exists(target))
                throw new InputException($"{path}: cannot be written: it is a folder");
            if (
                target.StartsWith("/dev/", StringComparison.Ordinal)
                && !target.StartsWith("/dev/shm/", StringComparison.Ordinal)
            )
                throw new InputException($"{path}: cannot be written: it is a device, not a file");
            draft = $"{target}.{Environment.ProcessId}-{Environment.CurrentManagedThreadId}.tmp";
            write(draft, target);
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
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
