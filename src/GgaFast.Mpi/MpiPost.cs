using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using MPI;

namespace GgaFast.Mpi;

/// <summary>
/// Moves bytes between ranks. One thread makes every MPI call and never blocks in one, so messages advance while the
/// search runs, and a waiting rank leaves its core to others. Messages from one rank to another arrive in order.
/// </summary>
internal sealed class MpiPost : IDisposable
{
    /// <summary>After traffic the thread polls this many times without sleeping, since an answer often follows at once.</summary>
    private const int EagerPolls = 50;

    /// <summary>All results are written by then, so a rank that MPICH will not let go ends anyway.</summary>
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(10);

    private readonly ConcurrentQueue<(int Rank, byte[] Bytes)> outbox = [];
    private readonly AutoResetEvent wake = new(false);
    private readonly Thread thread;
    private readonly Action<int, byte[]> deliver;
    private readonly List<Transfer> sends = [];
    private readonly Dictionary<int, Transfer> receives = [];
    private volatile bool closing;

    /// <summary>Joins the job. <paramref name="deliver"/> gets each message with its sender, on the MPI thread.</summary>
    public MpiPost(Action<int, byte[]> deliver)
    {
        this.deliver = deliver;
        var joined = new TaskCompletionSource();
        thread = new(() => Run(joined)) { IsBackground = true, Name = "GgaFast MPI" };
        thread.Start();
        joined.Task.GetAwaiter().GetResult();
    }

    public int Rank { get; private set; }

    public int Size { get; private set; }

    /// <summary>Never sleeps, for measuring latency.</summary>
    public bool Spins { get; set; }

    /// <summary>
    /// The silence before leaving, which must outlast the slowest link. Over TCP, a rank that is still polling answers another's
    /// request to disconnect; that one then stops listening, and the first waits for its own answer for ever.
    /// </summary>
    public TimeSpan Silence { get; set; }

    public void Send(int rank, byte[] bytes)
    {
        if (rank == Rank)
        {
            deliver(rank, bytes);
            return;
        }

        outbox.Enqueue((rank, bytes));
        wake.Set();
    }

    /// <summary>Leaves the job once all that was sent has gone. No message may still be due to this rank.</summary>
    public void Dispose()
    {
        closing = true;
        wake.Set();
        if (thread.Join(LongestFarewell))
            wake.Dispose();
    }

    private void Run(TaskCompletionSource joined)
    {
        MPI.Environment environment;
        try
        {
            environment = Mpich.Start();
        }
        catch (MissingComponentException missing)
        {
            joined.SetException(missing);
            return;
        }

        Rank = Communicator.world.Rank;
        Size = Communicator.world.Size;
        joined.SetResult();
        int idlePolls = 0;
        while (!closing || !outbox.IsEmpty || sends.Count > 0)
        {
            if (Spins)
                Thread.Yield();
            else if (idlePolls == EagerPolls)
                wake.WaitOne(1);
            idlePolls = Pump() ? 0 : Math.Min(idlePolls + 1, EagerPolls);
        }

        Thread.Sleep(Silence);
        environment.Dispose();
    }

    /// <summary>MPI.NET's own probe registers data types that it never frees, which MPICH complains of at exit.</summary>
    private static (int Source, int Length)? Waiting()
    {
        _ = Unsafe.MPI_Iprobe(
            Unsafe.MPI_ANY_SOURCE,
            0,
            Unsafe.MPI_COMM_WORLD,
            out int found,
            out Unsafe.MPI_Status status
        );
        if (found == 0)
            return null;
        _ = Unsafe.MPI_Get_count(ref status, Unsafe.MPI_BYTE, out int length);
        return (status.MPI_SOURCE, length);
    }

    /// <summary>Advances every transfer; false if nothing happened.</summary>
    private bool Pump()
    {
        bool moved = false;
        while (outbox.TryDequeue(out var message))
        {
            sends.Add(new(message.Bytes, message.Rank, send: true));
            moved = true;
        }

        moved |= sends.RemoveAll(send => send.Finished()) > 0;
        while (Waiting() is var (source, length) && !receives.ContainsKey(source))
        {
            receives[source] = new(new byte[length], source, send: false);
            moved = true;
        }

        foreach (var (rank, receive) in receives)
        {
            if (receive.Finished() && receives.Remove(rank))
            {
                deliver(rank, receive.Bytes);
                moved = true;
            }
        }

        return moved;
    }

    /// <summary>One immediate send or receive, with its buffer pinned until it ends.</summary>
    private sealed class Transfer
    {
        private GCHandle pin;
        private int request;

        public Transfer(byte[] bytes, int rank, bool send)
        {
            Bytes = bytes;
            pin = GCHandle.Alloc(bytes, GCHandleType.Pinned);
            nint address = pin.AddrOfPinnedObject();
            if (send)
                _ = Unsafe.MPI_Isend(
                    address,
                    bytes.Length,
                    Unsafe.MPI_BYTE,
                    rank,
                    0,
                    Unsafe.MPI_COMM_WORLD,
                    out request
                );
            else
                _ = Unsafe.MPI_Irecv(
                    address,
                    bytes.Length,
                    Unsafe.MPI_BYTE,
                    rank,
                    0,
                    Unsafe.MPI_COMM_WORLD,
                    out request
                );
        }

        public byte[] Bytes { get; }

        public bool Finished()
        {
            _ = Unsafe.MPI_Test(ref request, out int done, out _);
            if (done != 0)
                pin.Free();
            return done != 0;
        }
    }
}
