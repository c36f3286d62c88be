using System.Runtime.InteropServices;
using unsafe Immediate = delegate* unmanaged<nint, int, nint, int, int, nint, nint*, int>;

namespace GgaFast.Mpi.Libraries;

/// <summary>Open MPI, whose handles are pointers, so MPI.NET cannot call it. A predefined handle is the address of its export.</summary>
internal sealed unsafe class OpenMpi : IMpiLibrary
{
    /// <summary>Only Open MPI exports this.</summary>
    public const string WorldExport = "ompi_mpi_comm_world";

    private const int AnySource = -1;
    private const int Tag = 0;
    private const int ThreadFunneled = 1;

    /// <summary>A status has six integers, of which the first is the source.</summary>
    private const int StatusLength = 6;

    private readonly nint library;
    private readonly nint world;
    private readonly nint bytes;
    private readonly Immediate send;
    private readonly Immediate receive;
    private readonly delegate* unmanaged<int, int, nint, int*, int*, int> probe;
    private readonly delegate* unmanaged<int*, nint, int*, int> count;
    private readonly delegate* unmanaged<nint*, int*, int*, int> test;

    public OpenMpi(nint library)
    {
        this.library = library;
        world = Export(WorldExport);
        bytes = Export("ompi_mpi_byte");
        send = (Immediate)Export("MPI_Isend");
        receive = (Immediate)Export("MPI_Irecv");
        probe = (delegate* unmanaged<int, int, nint, int*, int*, int>)Export("MPI_Iprobe");
        count = (delegate* unmanaged<int*, nint, int*, int>)Export("MPI_Get_count");
        test = (delegate* unmanaged<nint*, int*, int*, int>)Export("MPI_Test");

        var start = (delegate* unmanaged<nint, nint, int, int*, int>)Export("MPI_Init_thread");
        int provided;
        if (start(0, 0, ThreadFunneled, &provided) != 0)
            throw new MissingComponentException("Open MPI cannot start");
    }

    public int Rank => AskWorld("MPI_Comm_rank");

    public int Size => AskWorld("MPI_Comm_size");

    public bool NeedsSilence => false;

    public (int Source, int Length)? Probe()
    {
        int* status = stackalloc int[StatusLength];
        int found;
        ReturnCodes.Check("MPI_Iprobe", probe(AnySource, Tag, world, &found, status));
        if (found == 0)
            return null;

        int length;
        ReturnCodes.Check("MPI_Get_count", count(status, bytes, &length));
        return (status[0], length);
    }

    public nint Send(nint buffer, int length, int rank) => Begin("MPI_Isend", send, buffer, length, rank);

    public nint Receive(nint buffer, int length, int rank) => Begin("MPI_Irecv", receive, buffer, length, rank);

    public bool HasFinished(nint request)
    {
        int done;
        ReturnCodes.Check("MPI_Test", test(&request, &done, null));
        return done != 0;
    }

    public void Dispose() => ReturnCodes.Check("MPI_Finalize", ((delegate* unmanaged<int>)Export("MPI_Finalize"))());

    private nint Begin(string function, Immediate transfer, nint buffer, int length, int rank)
    {
        nint request;
        ReturnCodes.Check(function, transfer(buffer, length, bytes, rank, Tag, world, &request));
        return request;
    }

    private int AskWorld(string function)
    {
        int answer;
        ReturnCodes.Check(function, ((delegate* unmanaged<nint, int*, int>)Export(function))(world, &answer));
        return answer;
    }

    private nint Export(string name) => NativeLibrary.GetExport(library, name);
}
