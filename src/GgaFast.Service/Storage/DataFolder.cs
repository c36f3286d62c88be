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

    /// <summary>None if the folder is gone.</summary>
    public long FreeBytes
    {
        get
        {
            try
            {
                return new DriveInfo(Path).AvailableFreeSpace;
            }
            catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
            {
                return 0;
            }
        }
    }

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

    /// <summary>One of the user's own folders: that which a server at this address had last, or else the first that is free.</summary>
    public static DataFolder TakeUsual(string address)
    {
        string home = Environment.GetFolderPath(
            Environment.SpecialFolder.UserProfile,
            Environment.SpecialFolderOption.DoNotVerify
        );
        string usual = OperatingSystem.IsWindows()
            ? Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData)
            : System.IO.Path.Combine(home, ".local", "state");
        string state = Environment.GetEnvironmentVariable("XDG_STATE_HOME") is { Length: > 0 } chosen ? chosen : usual;
        IEnumerable<string> all = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => System.IO.Path.Combine(state, "ggafast", number == 1 ? "jobs" : $"jobs-{number}"));
        bool WasOwn(string path) => File.Exists(AddressFile(path)) && File.ReadAllText(AddressFile(path)) == address;

        DataFolder folder = all.TakeWhile(Directory.Exists)
            .Where(WasOwn)
            .Concat(all)
            .Select(Take)
            .First(free => free is not null)!;
        if (!WasOwn(folder.Path) && folder.FreeBytes > 0)
        {
            OpenPrivately(AddressFile(folder.Path)).Dispose();
            File.WriteAllText(AddressFile(folder.Path), address);
        }

        return folder;
    }

    public void Dispose() => held.Dispose();

    private static string AddressFile(string folder) => System.IO.Path.Combine(folder, "address");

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
