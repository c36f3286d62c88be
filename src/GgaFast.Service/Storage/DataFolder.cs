namespace GgaFast.Service.Storage;

/// <summary>The folder of a store. One server has it at a time, and only its user can read its files.</summary>
internal sealed class DataFolder : IDisposable
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>The codes for a file that another process has locked, on Linux, macOS and Windows.</summary>
    private static readonly int[] InUse = [11, 35, unchecked((int)0x80070020)];

    private readonly FileStream held;

    private DataFolder(string path, FileStream held)
    {
        Path = path;
        this.held = held;
    }

    public string Path { get; }

    /// <summary>SQLite gives its journal the mode of this file.</summary>
    public string Database => System.IO.Path.Combine(Path, "jobs.db");

    public long FreeBytes => new DriveInfo(Path).AvailableFreeSpace;

    /// <summary>Null if another server has it.</summary>
    public static DataFolder? Take(string path)
    {
        path = System.IO.Path.GetFullPath(path);
        if (OperatingSystem.IsWindows())
            Directory.CreateDirectory(path);
        else
            Directory.CreateDirectory(path, OwnerOnly | UnixFileMode.UserExecute);

        string lockFile = System.IO.Path.Combine(path, "lock");
        FileStream held;
        try
        {
            held = OpenPrivately(lockFile);
        }
        catch (IOException fault) when (InUse.Contains(fault.HResult))
        {
            return null;
        }

        var folder = new DataFolder(path, held);
        OpenPrivately(folder.Database).Dispose();
        return folder;
    }

    /// <summary>The first of the user's own folders that no other server has.</summary>
    public static DataFolder TakeUsual()
    {
        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );
        string usual = OperatingSystem.IsWindows()
            ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : System.IO.Path.Combine(home, ".local", "state");
        string state = Environment.GetEnvironmentVariable("XDG_STATE_HOME") is { Length: > 0 } chosen ? chosen : usual;
        for (int number = 1; ; number++)
        {
            if (Take(System.IO.Path.Combine(state, "ggafast", number == 1 ? "jobs" : $"jobs-{number}")) is { } free)
                return free;
        }
    }

    public void Dispose() => held.Dispose();

    private static FileStream OpenPrivately(string path)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.ReadWrite,
            Share = FileShare.None,
        };
        if (OperatingSystem.IsWindows())
            return new(path, options);

        options.UnixCreateMode = OwnerOnly;
        var stream = new FileStream(path, options);
        File.SetUnixFileMode(stream.SafeFileHandle, OwnerOnly);
        return stream;
    }
}
