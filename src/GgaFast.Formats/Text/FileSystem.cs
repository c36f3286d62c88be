using System.Runtime.InteropServices;

namespace GgaFast.Formats.Text;

/// <summary>What the base library does not tell about files, or do with them.</summary>
internal static partial class FileSystem
{
    private const int MostLinks = 40;

    /// <summary>Equal for two paths that lead to one file, through whatever links.</summary>
    public static string Identity(string path) =>
        Status(path) is { } status ? $"{status.DeviceMajor}:{status.DeviceMinor}:{status.Inode}" : RealPath(path);

    /// <summary>A pipe, a device or one of the process's own streams: something to write into, and never to replace.</summary>
    public static bool IsStream(string path)
    {
        const int TypeBits = 0xF000;
        const int Regular = 0x8000;
        const int Folder = 0x4000;
        string full = Path.GetFullPath(path);
        bool isOwn =
            full is "/dev/stdout" or "/dev/stderr" or "/dev/null"
            || full.StartsWith("/dev/fd/", StringComparison.Ordinal)
            || full.StartsWith("/proc/self/fd/", StringComparison.Ordinal);
        if (!isOwn && new FileInfo(full).LinkTarget is "/dev/stdout" or "/dev/stderr")
            return true;
        return isOwn || (Status(path) is { } status && (status.Mode & TypeBits) is not (Regular or Folder));
    }

    /// <summary>The path with every link in it followed, those of its folders too.</summary>
    public static string RealPath(string path, int links = 0)
    {
        if (links > MostLinks)
            throw new IOException("its links lead in a circle");
        string whole = Path.Combine(Environment.CurrentDirectory, path);
        string real = Path.GetPathRoot(whole)!;
        foreach (
            string name in whole[real.Length..]
                .Split([Path.DirectorySeparatorChar, '/'], StringSplitOptions.RemoveEmptyEntries)
        )
        {
            string next = Path.GetFullPath(Path.Combine(real, name));
            real = new FileInfo(next).LinkTarget is { } target ? RealPath(Path.Combine(real, target), links + 1) : next;
        }

        return real;
    }

    /// <summary>Makes a rename survive a power cut. Some file systems cannot, and the file is whole either way.</summary>
    public static void SyncFolder(string folder)
    {
        if (OperatingSystem.IsWindows())
            return;
        int handle = Open(folder, flags: 0);
        if (handle < 0)
            return;
        _ = Sync(handle);
        _ = Close(handle);
    }

    private static FileStatus? Status(string path)
    {
        const int WorkingFolder = -100;
        const uint TypeAndInode = 0x101;
        return
            OperatingSystem.IsLinux() && Statx(WorkingFolder, path, flags: 0, TypeAndInode, out FileStatus status) == 0
            ? status
            : null;
    }

    [LibraryImport("libc", EntryPoint = "statx", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Statx(int folder, string path, int flags, uint mask, out FileStatus status);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "fsync")]
    private static partial int Sync(int handle);

    [LibraryImport("libc", EntryPoint = "close")]
    private static partial int Close(int handle);

    /// <summary>Linux's struct statx, which is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct FileStatus
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(32)]
        public ulong Inode;

        [FieldOffset(136)]
        public uint DeviceMajor;

        [FieldOffset(140)]
        public uint DeviceMinor;
    }
}
