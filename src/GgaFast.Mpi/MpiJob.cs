using System.Buffers.Binary;
using System.Collections.Concurrent;
using System.Text;
using GgaFast.Evolution;

namespace GgaFast.Mpi;

/// <summary>
/// This rank's part in a job: who the others are, mailboxes by topic, and an orderly end. A rank that fails tells all
/// others, which wakes whoever waits for it. Each message ends with three numbers that name its mailbox.
/// </summary>
internal sealed class MpiJob : IDisposable
{
    private const int LabelLength = 12;

    // Topics from zero up are the channels of one search after another, so that a late message never reaches the next search.
    private const int Talk = -1;
    private const int Failure = -2;
    private const int Goodbye = -3;
    private const int Receipt = -4;

    private readonly ConcurrentDictionary<(int Topic, int From, int To), BlockingCollection<byte[]>> mailboxes = [];
    private readonly ConcurrentDictionary<int, int> unconfirmed = [];
    private readonly ConcurrentDictionary<int, string> failures = [];
    private readonly CancellationTokenSource failed = new();
    private readonly TaskCompletionSource<MpiPost> started = new();
    private readonly MpiPost post;
    private readonly Lock farewell = new();
    private bool left;
    private int searches;
    private long bytesBetweenClusters;

    public MpiJob(string? cluster)
    {
        started.SetResult(post = new(Deliver));
        byte[] own = Encoding.UTF8.GetBytes($"{Environment.MachineName}\0{cluster ?? Environment.MachineName}");
        Tell(0, own);

        // Every rank gets this far, so these waits need not end on a failure.
        byte[] all = Rank != 0 ? Mailbox((Talk, 0, Rank)).Take() : Broadcast(() => [.. Enumerable.Range(0, Size).SelectMany(rank => Mailbox((Talk, rank, 0)).Take().Append((byte)0))]);
        Members = [.. Encoding.UTF8.GetString(all).Split('\0').Chunk(2).Take(Size).Select(names => (names[0], names[1]))];
        post.Silence = TimeSpan.FromMilliseconds(Size == 1 ? 0 : Members.Distinct().Count() == 1 ? 40 : 250);
    }

    public int Rank => post.Rank;

    public int Size => post.Size;

    public (string Host, string Cluster)[] Members { get; } = [];

    /// <summary>This rank's number among those on its host, by which they share out its devices.</summary>
    public int RankOnHost => Members.Take(Rank).Count(member => member.Host == Members[Rank].Host);

    /// <summary>Cancelled when any rank has failed.</summary>
    public CancellationToken Failed => failed.Token;

    /// <summary>What this rank's islands have sent to other clusters in exchanges.</summary>
    public long BytesBetweenClusters => bytesBetweenClusters;

    public bool Spins { set => post.Spins = value; }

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

    public void Tell(int rank, byte[] bytes) => Send(rank, (Talk, Rank, rank), bytes);

    public byte[] Hear(int rank) => Receive((Talk, rank, Rank), Timeout.InfiniteTimeSpan)!;

    /// <summary>The transport of a search with this many islands on each rank. A flat one puts all in one cluster, for comparison.</summary>
    public ITransport Transport(int islandsEach, bool flat) => new MpiTransport(this, islandsEach, flat, firstTopic: 2 * searches++);

    /// <summary>Ends the whole job: every wait on every rank throws <see cref="OperationCanceledException"/>.</summary>
    public void Fail(string message)
    {
        for (int rank = 0; rank < Size; rank++)
            Send(rank, (Failure, Rank, rank), Encoding.UTF8.GetBytes(message));
    }

    /// <summary>Waits until no rank has more to send, and returns the failure of the lowest rank that had one.</summary>
    public (int Rank, string Message)? Leave()
    {
        lock (farewell)
            left = true;
        for (int rank = 0; rank < Size; rank++)
            Send(rank, (Goodbye, Rank, rank), []);
        for (int rank = 0; rank < Size; rank++)
            Mailbox((Goodbye, rank, Rank)).Take();
        return failures.IsEmpty ? null : (failures.Keys.Min(), failures[failures.Keys.Min()]);
    }

    public void Dispose()
    {
        post.Dispose();
        failed.Dispose();
    }

    internal void Send(int rank, (int Topic, int From, int To) box, byte[] bytes)
    {
        byte[] labelled = [.. bytes, .. new byte[LabelLength]];
        BinaryPrimitives.WriteInt32LittleEndian(labelled.AsSpan(^12), box.Topic);
        BinaryPrimitives.WriteInt32LittleEndian(labelled.AsSpan(^8), box.From);
        BinaryPrimitives.WriteInt32LittleEndian(labelled.AsSpan(^4), box.To);
        if (IsExchange(box.Topic))
        {
            unconfirmed.AddOrUpdate(rank, 1, (_, count) => count + 1);
            bytesBetweenClusters += Members[rank].Cluster == Members[Rank].Cluster ? 0 : labelled.Length;
        }

        started.Task.Result.Send(rank, labelled);
    }

    internal byte[]? Receive((int Topic, int From, int To) box, TimeSpan wait) =>
        Mailbox(box).TryTake(out byte[]? bytes, (int)wait.TotalMilliseconds, Failed) ? bytes : null;

    /// <summary>MPI buffers what it cannot send yet, so only receipts show how far a link is behind.</summary>
    internal int Unconfirmed(int rank) => unconfirmed.GetValueOrDefault(rank);

    private static bool IsExchange(int topic) => topic >= 0 && topic % 2 == (int)Channel.Exchange;

    private BlockingCollection<byte[]> Mailbox((int Topic, int From, int To) box) => mailboxes.GetOrAdd(box, _ => []);

    private void Deliver(int rank, byte[] labelled)
    {
        int Number(int fromEnd) => BinaryPrimitives.ReadInt32LittleEndian(labelled.AsSpan(^fromEnd));
        (int Topic, int From, int To) box = labelled.Length >= LabelLength ? (Number(12), Number(8), Number(4)) : (Failure, rank, 0);
        if (box.Topic == Receipt)
        {
            unconfirmed.AddOrUpdate(rank, 0, (_, count) => count - 1);
        }
        else if (box.Topic == Failure)
        {
            failures.TryAdd(rank, labelled.Length >= LabelLength ? Encoding.UTF8.GetString(labelled.AsSpan(..^LabelLength)) : "it is not a GgaFast process");
            failed.Cancel();
        }
        else
        {
            Mailbox(box).Add(labelled[..^LabelLength]);
        }

        lock (farewell)
        {
            if (IsExchange(box.Topic) && !left)
                Send(rank, (Receipt, 0, 0), []);
        }
    }
}
