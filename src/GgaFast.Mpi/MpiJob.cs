using System.Collections.Concurrent;
using System.Text;
using GgaFast.Segments;

namespace GgaFast.Mpi;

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

    /// <summary>For the start and the end. Every rank gets to both, so these waits do not end on a failure.</summary>
    private readonly Collectives rollCall;

    /// <summary>
    /// The messages that this rank has sent less those it has got, outside the roll call. Over all ranks, those under
    /// way.
    /// </summary>
    private long balance;
    private bool left;
    private int searches;

    private MpiJob(string? cluster)
    {
        post = new(Deliver);
        started.SetResult(post);
        rollCall = Along(RankTree.Of(Rank, [.. Enumerable.Repeat("", Size)]), Address.RollCall, CancellationToken.None);
        byte[] below = rollCall.Reduce(Member.Own(Rank, cluster).Pack(), (first, second) => [.. first, .. second]);
        Members = Member.UnpackAll(rollCall.Broadcast(() => below));
        All = Along(RankTree.Of(Rank, Array.ConvertAll(Members, member => member.Cluster)), Address.Collective, Failed);

        bool oneSite = Members.DistinctBy(member => (member.Host, member.Cluster)).Count() == 1;
        if (Size > 1)
            post.Silence = TimeSpan.FromMilliseconds(oneSite ? 40 : 250);
    }

    public int Rank => post.Rank;

    public int Size => post.Size;

    public Member[] Members { get; } = [];

    public Collectives All { get; }

    /// <summary>This rank's number among those on its host, by which they share out its devices.</summary>
    public int RankOnHost => Members.Take(Rank).Count(member => member.Host == Members[Rank].Host);

    public int ShareOfCores => Members[Rank].ShareOf(Environment.ProcessorCount, Members);

    /// <summary>Cancelled when any rank has failed.</summary>
    public CancellationToken Failed => failed.Token;

    /// <summary>What this rank's islands have sent to other clusters in exchanges.</summary>
    public long BytesBetweenClusters { get; private set; }

    /// <summary>What this rank has sent to others and got from them.</summary>
    public long Messages => post.Messages;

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
            job.SendToEach([.. Enumerable.Range(0, job.Size)], Address.Failure, Encoding.UTF8.GetBytes(explain(fault)));
        }

        job.Leave();
        if (job.failures.IsEmpty)
            return;

        int rank = job.failures.Keys.Min();
        throw new RankFailedException(rank, job.failures[rank], ownFault) { IsOnRankZero = job.Rank == 0 };
    }

    public void Tell(int rank, byte[] bytes) => SendToEach([rank], Address.Talk, bytes);

    public byte[] Hear(int rank) => Receive(new(Address.Talk, rank, To: 0), Timeout.InfiniteTimeSpan)!;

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

        Post(rank, address, message);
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

    private Collectives Along(RankTree tree, int topic, CancellationToken token) =>
        new(
            tree,
            (ranks, bytes) => SendToEach(ranks, topic, bytes),
            rank => Mailbox(new(topic, rank, To: 0)).Take(token)
        );

    /// <summary>Waits until no message is under way. No rank sends any once it is here, so the sum can only fall.</summary>
    private void Leave()
    {
        lock (farewell)
            left = true;

        long underWay;
        do
        {
            long sum = rollCall.Sum(Interlocked.Read(ref balance));
            underWay = BitConverter.ToInt64(rollCall.Broadcast(() => BitConverter.GetBytes(sum)));
        } while (underWay != 0);
    }

    /// <summary>All the ranks get the one copy.</summary>
    private void SendToEach(int[] ranks, int topic, byte[] bytes)
    {
        var address = new Address(topic, Rank, To: 0);
        byte[] message = address.AppendTo(bytes);
        foreach (int rank in ranks)
            Post(rank, address, message);
    }

    private void Post(int rank, Address address, byte[] message)
    {
        if (address.Topic != Address.RollCall)
            Interlocked.Increment(ref balance);
        started.Task.Result.Send(rank, message);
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

        if (address.Topic != Address.RollCall)
            Interlocked.Decrement(ref balance);
    }

    private void NoteFailure(int rank, string cause)
    {
        failures.TryAdd(rank, cause);
        failed.Cancel();
    }
}
