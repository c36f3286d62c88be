using System.Runtime.InteropServices;

namespace GgaFast.Mpi.Libraries;

/// <summary>Loads the library that suits the launcher, and joins the job.</summary>
internal static partial class MpiLibraries
{
    public static IMpiLibrary Start(Launch launch)
    {
        IMpiLibrary library = OperatingSystem.IsWindows() ? new Mpich(0) : Load(launch.Libraries);
        if (launch.Mismatch(library.Size, library is OpenMpi) is not { } mismatch)
            return library;

        library.Dispose();
        throw new MissingComponentException(mismatch);
    }

    private static IMpiLibrary Load(string[] names)
    {
        // Otherwise UCX takes over the signals that .NET turns into exceptions.
        _ = SetNativeVariable("UCX_ERROR_SIGNALS", "", 1);

        // Otherwise UCX rewrites libc's mmap while the runtime's threads are calling it, and one start in twenty crashes.
        _ = SetNativeVariable("UCX_MEM_EVENTS", "no", 0);
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint library))
                return NativeLibrary.TryGetExport(library, OpenMpi.WorldExport, out _)
                    ? new OpenMpi(library)
                    : new Mpich(library);
        }

        throw new MissingComponentException(
            $"{string.Join(" or ", names)} cannot be loaded; install MPICH or Open MPI (on Debian: mpich or openmpi-bin), "
                + "or give the library's path in GGAFAST_MPI_LIBRARY"
        );
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);
}
