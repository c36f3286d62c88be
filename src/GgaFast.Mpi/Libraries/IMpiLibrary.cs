namespace GgaFast.Mpi.Libraries;

/// <summary>
/// The few calls that a job needs, whatever the library's binary interface. One thread makes them all; disposing ends
/// MPI.
/// </summary>
internal interface IMpiLibrary : IDisposable
{
    int Rank { get; }

    int Size { get; }

    /// <summary>Whether the library may hang if one rank ends while another still polls.</summary>
    bool NeedsSilence { get; }

    /// <summary>The sender and length of the next message, if one has come.</summary>
    (int Source, int Length)? Probe();

    /// <summary>Starts a transfer from or to pinned memory, and returns its request.</summary>
    nint Send(nint buffer, int length, int rank);

    nint Receive(nint buffer, int length, int rank);

    bool HasFinished(nint request);
}
