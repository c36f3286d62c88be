using System.Runtime.InteropServices;

namespace GgaFast.Mpi;

/// <summary>Makes MPI.NET, which was written for Microsoft's MPI, run on MPICH, which has the same binary interface.</summary>
internal static partial class Mpich
{
    private const string Advice = "install MPICH (on Debian: apt install mpich) and launch with mpiexec.mpich";

    public static MPI.Environment Start()
    {
        if (Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_SIZE") is not null)
            throw new MissingComponentException(
                $"this is Open MPI's launcher, which cannot join these processes into one job; {Advice}"
            );
        if (!OperatingSystem.IsWindows())
        {
            // Otherwise UCX takes over the signals that .NET turns into exceptions.
            _ = SetNativeVariable("UCX_ERROR_SIGNALS", "", 1);

            // Otherwise UCX rewrites libc's mmap while the runtime's threads are calling it, and one start in twenty crashes.
            _ = SetNativeVariable("UCX_MEM_EVENTS", "no", 0);
            string name = Environment.GetEnvironmentVariable("GGAFAST_MPI_LIBRARY") ?? "libmpich.so.12";
            if (!NativeLibrary.TryLoad(name, out nint library))
                throw new MissingComponentException($"{name} cannot be loaded; {Advice}");
            NativeLibrary.SetDllImportResolver(typeof(MPI.Environment).Assembly, (wanted, _, _) =>
                wanted.StartsWith("msmpi", StringComparison.Ordinal) ? library : 0
            );
        }

        string[] arguments = [];
        try
        {
            return new(ref arguments, MPI.Threading.Funneled);
        }
        catch (DllNotFoundException)
        {
            throw new MissingComponentException("no MPI library can be loaded; install Microsoft MPI");
        }
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);
}
