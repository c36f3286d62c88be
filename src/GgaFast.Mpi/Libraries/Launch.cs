using System.Globalization;

namespace GgaFast.Mpi.Libraries;

/// <summary>What the launcher has said of the job in this process's environment.</summary>
/// <param name="variable">Reads the environment.</param>
/// <param name="launcher">The path of the program that started this process, if that is known.</param>
internal sealed class Launch(Func<string, string?> variable, string? launcher = null)
{
    /// <summary>The first name is that of Intel MPI and MVAPICH. It is found only if their module is loaded, and so comes first.</summary>
    private static readonly string[] MpichNames = ["libmpi.so.12", "libmpich.so.12"];
    private static readonly string[] OpenMpiNames = ["libmpi.so.40"];

    /// <summary>A launcher inside an allocation knows better than Slurm, which may only have started its helpers.</summary>
    private static readonly string[] SizeVariables = ["OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"];

    public static Launch OfThisProcess { get; } = new(Environment.GetEnvironmentVariable, ParentProgram());

    private bool IsOpenMpis => variable("OMPI_COMM_WORLD_SIZE") is not null;

    public bool IsFirstOnHost =>
        (variable("OMPI_COMM_WORLD_LOCAL_RANK") ?? variable("MPI_LOCALRANKID") ?? variable("SLURM_LOCALID"))
            is null
                or "0";

    /// <summary>The libraries that can join this launcher's job, the likeliest first.</summary>
    public string[] Libraries
    {
        get
        {
            if (variable("GGAFAST_MPI_LIBRARY") is { } chosen)
                return [chosen];
            return [.. NamesForLauncher.SelectMany(BesideLauncher), .. NamesForLauncher];
        }
    }

    private string[] NamesForLauncher
    {
        get
        {
            if (IsOpenMpis)
                return OpenMpiNames;
            if (variable("PMIX_RANK") is not null)
                return [.. OpenMpiNames, .. MpichNames];
            return variable("PMI_SIZE") is null ? [.. MpichNames, .. OpenMpiNames] : MpichNames;
        }
    }

    /// <summary>Why a world of this size is not the job that was started; null if it is.</summary>
    public string? Mismatch(int worldSize, bool isOpenMpi)
    {
        string? source = Array.Find(SizeVariables, name => variable(name) is not null);
        if (
            source is null
            || !int.TryParse(variable(source), CultureInfo.InvariantCulture, out int started)
            || started <= worldSize
        )
            return null;

        string library = isOpenMpi ? "Open MPI" : "MPICH";
        string remedy =
            source == "SLURM_STEP_NUM_TASKS"
                ? $"give srun the flag --mpi={(isOpenMpi ? "pmix" : "pmi2")}"
                : $"start it with the launcher of {library}, or name the launcher's own library in GGAFAST_MPI_LIBRARY";
        return $"{started} processes were started, but {library} has joined only {worldSize}, so each would solve alone; {remedy}";
    }

    /// <summary>Only Linux tells.</summary>
    private static string? ParentProgram()
    {
        try
        {
            string? parent = File.ReadLines("/proc/self/status")
                .FirstOrDefault(line => line.StartsWith("PPid:", StringComparison.Ordinal));
            return new FileInfo($"/proc/{parent?["PPid:".Length..].Trim()}/exe").LinkTarget;
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>An installation has its launcher in bin, and its library in one of these folders beside that.</summary>
    private IEnumerable<string> BesideLauncher(string name)
    {
        if (Path.GetDirectoryName(Path.GetDirectoryName(launcher)) is not { } root)
            return [];
        return ((string[])["lib", "lib/release", "lib64"])
            .Select(folder => Path.Combine(root, folder, name))
            .Where(File.Exists);
    }
}
