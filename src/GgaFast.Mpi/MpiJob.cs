using System.Collections.Concurrent;
using System.Text;
using GgaFast.Segments;

namespace GgaFast.Mpi;

/// <summary>Where a rank runs.</summary>
internal sealed record Member(string Host, string Cluster);

/// <summary>
/// This rank's part in a job: who the others are, mailboxes by topic, and an orderly end. A rank that fails tells all
/// others, which wakes whoever waits for it.
/// </summary>
internal sealed class MpiJob : IDisposable
{
    private readonly ConcurrentDictionary<Address, BlockingCollection<byte[]>> mailboxes = [];
    private readonly ConcurrentDictionary<int, int> unconfirmed = [];
    private readonly ConcurrentDictionary<int, string> failures = [];
    private readonly CancellationTokenSource failed = new();

    /// <summary>A message may arrive, and need a receipt, before the constructor has stored the post.</summary>
    private readonly TaskCompletionSource<MpiPost> started = new();
    private readonly MpiPost post;
    private readonly Lock farewell = new();
    private bool left;
    private int searches;

    private MpiJob(string? cluster)
    {
        post = new(Deliver);
        started.SetResult(post);
        Members = Introduce(new(Environment.MachineName, cluster ?? Environment.MachineName));
        bool oneSite = Members.Distinct().Count() == 1;
        if (Size > 1)
            post.Silence = TimeSpan.FromMilliseconds(oneSite ? 40 : 250);
    }

    public int Rank => post.Rank;

    public int Size => post.Size;

    public Member[] Members { get; } = [];

    /// <summary>This rank's number among those on its host, by which they share out its devices.</summary>
    public int RankOnHost => Members.Take(Rank).Count(IsOnThisHost);

    /// <summary>The threads that this rank gets if those on its host share its cores.</summary>
    public int ShareOfCores =>
        Math.Clamp(Environment.ProcessorCount / Members.Count(IsOnThisHost), 1, SolveOptions.MostThreads);

    /// <summary>Cancelled when any rank has failed.</summary>
    public CancellationToken Failed => failed.Token;

    /// <summary>What this rank's islands have sent to other clusters in exchanges.</summary>
    public long BytesBetweenClusters { get; private set; }

    public bool Spins
    {
        set => post.Spins = value;
    }

    /// <summary>Runs this rank's work inside the job. Whichever rank fails, all end with a <see cref="RankFailedException"/>.</summary>
    /// <param name="cluster">This rank's cluster; by default its host.</param>
    /// <param name="explain">Words a fault for the other ranks.</param>
    /// <param name="work">What to do between joining and leaving.</param>
    public static void Run(string? cluster, Func<Exception, string> explain, Action<MpiJob> work)
    {
        using var job = new MpiJob(cluster);
        Exception? ownFault = null;
        try
        {
            work(job);
        }
        catch (OperationCanceledException) when (job.Failed.IsCancellationRequested)
        {
            // Another rank has failed, and has said why.
        }
        catch (Exception fault)
        {
            ownFault = fault;
            job.SendToAll(Address.Failure, Encoding.UTF8.GetBytes(explain(fault)));
        }

        job.Leave();
        if (job.failures.IsEmpty)
            return;
        int rank = job.failures.Keys.Min();
        throw new RankFailedException(rank, job.failures[rank], ownFault) { IsOnRankZero = job.Rank == 0 };
    }

    /// <summary>Gives every rank what <paramref name="make"/> returns on rank 0.</summary>
    public byte[] Broadcast(Func<byte[]> make)
    {
        if (Rank != 0)
            return Hear(0);
        byte[] bytes = make();
        for (int rank = 1; rank < Size; rank++)
            Tell(rank, bytes);
        return bytes;
    }

    public void Tell(int rank, byte[] bytes) => Send(rank, new(Address.Talk, Rank, rank), bytes);

    public byte[] Hear(int rank) => Receive(new(Address.Talk, rank, Rank), Timeout.InfiniteTimeSpan)!;

    /// <summary>
    /// The transport of a search with this many islands on each rank. A flat one puts all in one cluster, for
    /// comparison.
    /// </summary>
    public ITransport Transport(int islandsEach, bool flat) =>
        new MpiTransport(this, islandsEach, flat, firstTopic: 2 * searches++);

    public void Send(int rank, Address address, byte[] bytes)
    {
        byte[] message = address.AppendTo(bytes);
        if (address.IsExchange)
        {
            unconfirmed.AddOrUpdate(rank, 1, (_, count) => count + 1);
            if (Members[rank].Cluster != Members[Rank].Cluster)
                BytesBetweenClusters += message.Length;
        }

        started.Task.Result.Send(rank, message);
    }

    /// <summary>Throws <see cref="OperationCanceledException"/> once any rank has failed.</summary>
    public byte[]? Receive(Address address, TimeSpan wait) =>
        Mailbox(address).TryTake(out byte[]? bytes, (int)wait.TotalMilliseconds, Failed) ? bytes : null;

    /// <summary>MPI buffers what it cannot send yet, so only receipts show how far a link is behind.</summary>
    public int Unconfirmed(int rank) => unconfirmed.GetValueOrDefault(rank);

    public void Dispose()
    {
        post.Dispose();
        failed.Dispose();
    }

    private bool IsOnThisHost(Member member) => member.Host == Members[Rank].Host;

    /// <summary>Every rank gets this far, so these waits need not end on a failure.</summary>
    private Member[] Introduce(Member own)
    {
        byte[] Await(int rank) => Mailbox(new(Address.Talk, rank, Rank)).Take();
        Tell(0, Encoding.UTF8.GetBytes($"{own.Host}\0{own.Cluster}\0"));
        byte[] all = Rank == 0 ? Broadcast(() => [.. Enumerable.Range(0, Size).SelectMany(Await)]) : Await(0);
        return
        [
            .. Encoding
                .UTF8.GetString(all)
                .Split('\0')
                .Chunk(2)
                .Take(Size)
                .Select(names => new Member(names[0], names[1])),
        ];
    }

    /// <summary>Waits until no rank has more to send.</summary>
    private void Leave()
    {
        lock (farewell)
            left = true;
        SendToAll(Address.Goodbye, []);
        for (int rank = 0; rank < Size; rank++)
            Mailbox(new(Address.Goodbye, rank, Rank)).Take();
    }

    private void SendToAll(int topic, byte[] bytes)
    {
        for (int rank = 0; rank < Size; rank++)
            Send(rank, new(topic, Rank, rank), bytes);
    }

    private BlockingCollection<byte[]> Mailbox(Address address) => mailboxes.GetOrAdd(address, _ => []);

    private void Deliver(int rank, byte[] message)
    {
        if (message.Length < Address.Length)
        {
            NoteFailure(rank, "it is not a GgaFast process");
            return;
        }

        var address = Address.Of(message);
        byte[] body = message[..^Address.Length];
        if (address.Topic == Address.Receipt)
            unconfirmed.AddOrUpdate(rank, 0, (_, count) => count - 1);
        else if (address.Topic == Address.Failure)
            NoteFailure(rank, Encoding.UTF8.GetString(body));
        else
            Mailbox(address).Add(body);

        lock (farewell)
        {
            if (address.IsExchange && !left)
                Send(rank, new(Address.Receipt, 0, 0), []);
        }
    }

    private void NoteFailure(int rank, string cause)
    {
        failures.TryAdd(rank, cause);
        failed.Cancel();
    }
}
