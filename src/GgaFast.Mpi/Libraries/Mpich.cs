using System.Runtime.InteropServices;
using MPI;

namespace GgaFast.Mpi.Libraries;

/// <summary>MPI.NET, which was written for Microsoft's MPI. MPICH, Intel MPI and MVAPICH have the same binary interface.</summary>
internal sealed class Mpich : IMpiLibrary
{
    private readonly MPI.Environment environment;

    /// <param name="library">The loaded library, or zero for Microsoft's.</param>
    public Mpich(nint library)
    {
        NativeLibrary.SetDllImportResolver(typeof(MPI.Environment).Assembly, (wanted, _, _) =>
            wanted.StartsWith("msmpi", StringComparison.Ordinal) ? library : 0
        );
        string[] arguments = [];
        try
        {
            environment = new(ref arguments, MPI.Threading.Funneled);
        }
        catch (DllNotFoundException)
        {
            throw new MissingComponentException("no MPI library can be loaded; install Microsoft MPI");
        }
    }

    public int Rank => Communicator.world.Rank;

    public int Size => Communicator.world.Size;

    public bool NeedsSilence => true;

    /// <summary>MPI.NET's own probe registers data types that it never frees, which MPICH complains of at exit.</summary>
    public (int Source, int Length)? Probe()
    {
        ReturnCodes.Check(
            "MPI_Iprobe",
            Unsafe.MPI_Iprobe(
                Unsafe.MPI_ANY_SOURCE,
                0,
                Unsafe.MPI_COMM_WORLD,
                out int found,
                out Unsafe.MPI_Status status
            )
        );
        if (found == 0)
            return null;

        ReturnCodes.Check("MPI_Get_count", Unsafe.MPI_Get_count(ref status, Unsafe.MPI_BYTE, out int length));
        return (status.MPI_SOURCE, length);
    }

    public nint Send(nint buffer, int length, int rank)
    {
        ReturnCodes.Check(
            "MPI_Isend",
            Unsafe.MPI_Isend(buffer, length, Unsafe.MPI_BYTE, rank, 0, Unsafe.MPI_COMM_WORLD, out int request)
        );
        return request;
    }

    public nint Receive(nint buffer, int length, int rank)
    {
        ReturnCodes.Check(
            "MPI_Irecv",
            Unsafe.MPI_Irecv(buffer, length, Unsafe.MPI_BYTE, rank, 0, Unsafe.MPI_COMM_WORLD, out int request)
        );
        return request;
    }

    public bool HasFinished(nint request)
    {
        int handle = (int)request;
        ReturnCodes.Check("MPI_Test", Unsafe.MPI_Test(ref handle, out int done, out _));
        return done != 0;
    }

    public void Dispose() => environment.Dispose();
}
