using System.Collections.Concurrent;
using System.Runtime.InteropServices;
using GgaFast.Mpi.Libraries;

namespace GgaFast.Mpi;

/// <summary>
/// Moves bytes between ranks. One thread makes every MPI call and never blocks in one, so messages advance while the
/// search runs, and a waiting rank leaves its core to others. Messages from one rank to another arrive in order.
/// </summary>
internal sealed class MpiPost : IDisposable
{
    /// <summary>After traffic the thread polls this many times without sleeping, since an answer often follows at once.</summary>
    private const int EagerPolls = 50;

    /// <summary>The sleep between polls grows by a millisecond with this many idle ones, up to the longest.</summary>
    private const int PollsPerMillisecond = 30;
    private const int LongestSleep = 10;

    /// <summary>All results are written by then, so a rank that MPICH will not let go ends anyway.</summary>
    private static readonly TimeSpan LongestFarewell = TimeSpan.FromSeconds(10);

    private readonly ConcurrentQueue<(int Rank, byte[] Bytes)> outbox = [];
    private readonly AutoResetEvent wake = new(false);
    private readonly Thread thread;
    private readonly Action<int, byte[]> deliver;
    private readonly List<Transfer> sends = [];
    private readonly Dictionary<int, Transfer> receives = [];
    private volatile bool closing;
    private long messages;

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

    /// <summary>How many have gone to other ranks or come from them.</summary>
    public long Messages => Interlocked.Read(ref messages);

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
        IMpiLibrary library;
        try
        {
            library = MpiLibraries.Start(Launch.OfThisProcess);
        }
        catch (MissingComponentException missing)
        {
            joined.SetException(missing);
            return;
        }

        Rank = library.Rank;
        Size = library.Size;
        joined.SetResult();
        try
        {
            Serve(library);
        }
        catch (MissingComponentException fault)
        {
            // No other rank can be told. The launcher ends them all once this one exits, as it does after MPI's own abort.
            Console.Error.WriteLine($"rank {Rank}: {fault.Message}");
            Environment.Exit(2);
        }
    }

    private void Serve(IMpiLibrary library)
    {
        int idlePolls = 0;
        while (!closing || !outbox.IsEmpty || sends.Count > 0)
        {
            if (Spins)
                Thread.Yield();
            else if (idlePolls >= EagerPolls)
                wake.WaitOne(sends.Count + receives.Count > 0 ? 1 : idlePolls / PollsPerMillisecond);
            idlePolls = Pump(library) ? 0 : Math.Min(idlePolls + 1, LongestSleep * PollsPerMillisecond);
        }

        if (library.NeedsSilence)
            Thread.Sleep(Silence);
        library.Dispose();
    }

    /// <summary>Advances every transfer; false if nothing happened.</summary>
    private bool Pump(IMpiLibrary library)
    {
        int begun = 0;
        for (; outbox.TryDequeue(out var message); begun++)
            sends.Add(new(message.Bytes, message.Rank, library.Send));

        int ended = sends.RemoveAll(send => send.HasFinished(library));
        for (; library.Probe() is var (source, length) && !receives.ContainsKey(source); begun++)
            receives[source] = new(new byte[length], source, library.Receive);

        Interlocked.Add(ref messages, begun);
        foreach (var (rank, receive) in receives)
        {
            if (receive.HasFinished(library) && receives.Remove(rank))
            {
                deliver(rank, receive.Bytes);
                ended++;
            }
        }

        return begun + ended > 0;
    }

    /// <summary>One immediate send or receive, with its buffer pinned until it ends.</summary>
    private sealed class Transfer
    {
        private readonly nint request;
        private GCHandle pin;

        public Transfer(byte[] bytes, int rank, Func<nint, int, int, nint> begin)
        {
            Bytes = bytes;
            pin = GCHandle.Alloc(bytes, GCHandleType.Pinned);
            request = begin(pin.AddrOfPinnedObject(), bytes.Length, rank);
        }

        public byte[] Bytes { get; }

        public bool HasFinished(IMpiLibrary library)
        {
            bool done = library.HasFinished(request);
            if (done)
                pin.Free();
            return done;
        }
    }
}
