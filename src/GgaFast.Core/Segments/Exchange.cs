using GgaFast.Population;

namespace GgaFast.Segments;

/// <summary>The paper's two ways to share mutated segments.</summary>
internal enum ExchangeKind
{
    /// <summary>Each island mutates its own segment and sends it to all.</summary>
    AllGather,

    /// <summary>Each island mutates a share of its population and deals it out evenly.</summary>
    Scatter,
}

/// <summary>
/// The paper's two-stage exchange. Islands first send to the others of their cluster. Then the first island of each cluster,
/// its leader, sends one combined message to each other leader, who passes it on. A synchronous round waits for every
/// message; otherwise each island takes what has arrived and goes on.
/// </summary>
internal sealed class Exchange(ITransport transport, SegmentCodec codec, ExchangeKind kind, bool synchronous)
{
    private readonly ILookup<int, int> members = Enumerable
        .Range(0, transport.Clusters.Count)
        .ToLookup(island => transport.Clusters[island]);

    /// <summary>What each leader has yet to send to each other leader. A newer parcel for the same place replaces an older one.</summary>
    private readonly Dictionary<(int From, int To), Dictionary<(int Island, int Position), Parcel>> waiting = [];

    private readonly Dictionary<int, Arrival> lastAtPosition = [];

    /// <summary>The signals of this round, own and heard.</summary>
    private Signals signals;

    /// <summary>
    /// In a scatter, the individual at a position trades places with the one at the same position on another island. The
    /// pairing turns with position and round, so every island gets an even share of every other, and nobody is lost.
    /// </summary>
    public static int Partner(int island, int position, long round, int islands) =>
        (int)((position + round + islands - island) % islands);

    /// <summary>Runs one round for the islands of this process. Returns the signals of all islands heard from, and its own.</summary>
    public Signals Run(Island[] islands, long round, bool sendIndividuals, Signals own)
    {
        signals = own;
        foreach (Island island in islands)
            SendWithinCluster(island.Number, sendIndividuals ? Pack(island, round) : []);
        foreach (Island island in islands)
            ReceiveWithinCluster(island);
        if (members.Count == 1)
            return signals;

        Island[] leaders = Array.FindAll(islands, island => IsLeader(island.Number));
        foreach (Island leader in leaders)
            SendBetweenClusters(leader.Number);
        foreach (Island leader in leaders)
            ReceiveAndPassOn(leader);
        foreach (Island island in islands.Except(leaders))
            Receive(Leader(island.Number), island);
        return signals;
    }

    private static bool IsFor(Parcel parcel, int island) => parcel.Island == Parcel.Everyone || parcel.Island == island;

    /// <summary>The leader also gets what is bound for other clusters.</summary>
    private void SendWithinCluster(int from, List<Parcel> parcels)
    {
        foreach (int to in Peers(from))
            TrySend(
                from,
                to,
                parcels.Where(parcel => IsFor(parcel, to) || (IsLeader(to) && Leader(parcel.Island) != to))
            );
        QueueForOtherClusters(from, parcels);
    }

    private void ReceiveWithinCluster(Island island)
    {
        foreach (int peer in Peers(island.Number))
            QueueForOtherClusters(island.Number, Receive(peer, island));
    }

    private void SendBetweenClusters(int leader)
    {
        foreach (int to in OtherLeaders(leader))
        {
            if (TrySend(leader, to, Waiting(leader, to).Values))
                Waiting(leader, to).Clear();
        }
    }

    private void ReceiveAndPassOn(Island leader)
    {
        Parcel[] arrived = [.. OtherLeaders(leader.Number).SelectMany(from => Receive(from, leader))];
        foreach (int to in Peers(leader.Number))
            TrySend(leader.Number, to, arrived.Where(parcel => IsFor(parcel, to)));
    }

    private List<Parcel> Pack(Island island, long round)
    {
        List<Parcel> parcels = [];
        for (int position = island.Outgoing.Lower; position < island.Outgoing.End; position++)
        {
            int to =
                kind == ExchangeKind.AllGather
                    ? Parcel.Everyone
                    : Partner(island.Number, position, round, transport.Clusters.Count);
            if (to != island.Number && island.Population.Holds(position))
                parcels.Add(new(to, position, codec.Pack(island.Population[position])));
        }

        return parcels;
    }

    private void QueueForOtherClusters(int island, List<Parcel> parcels)
    {
        if (!IsLeader(island))
            return;
        foreach (int to in OtherLeaders(island))
        {
            foreach (
                Parcel parcel in parcels.Where(parcel =>
                    parcel.Island == Parcel.Everyone || Leader(parcel.Island) == to
                )
            )
                Waiting(island, to)[(parcel.Island, parcel.Position)] = parcel;
        }
    }

    /// <summary>Nobody waits for an asynchronous message, so one that is empty or would only queue up is not sent.</summary>
    private bool TrySend(int from, int to, IEnumerable<Parcel> parcels)
    {
        Parcel[] all = [.. parcels];
        if (!synchronous && signals == Signals.None && (all.Length == 0 || transport.IsBacklogged(to)))
            return false;
        transport.Send(from, to, Channel.Exchange, codec.Encode(new(signals, all)));
        return true;
    }

    /// <summary>Stores the individuals that are for the island, and returns all that came.</summary>
    private List<Parcel> Receive(int from, Island island)
    {
        List<Parcel> arrived = [];
        TimeSpan wait = synchronous ? Timeout.InfiniteTimeSpan : TimeSpan.Zero;
        while (transport.Receive(from, island.Number, Channel.Exchange, wait) is { } bytes)
        {
            SegmentMessage message = codec.Decode(bytes);
            signals |= message.Signals;
            arrived.AddRange(message.Parcels);
            if (synchronous)
                break;
        }

        foreach (Parcel parcel in arrived.Where(parcel => IsFor(parcel, island.Number)))
        {
            if (parcel.Position >= island.Size)
                throw new SegmentException("it names a place outside the population");
            Arrival plan = Unpack(parcel, island);
            island.Store(parcel.Position, plan.Plan.View, plan.Score);
        }

        return arrived;
    }

    /// <summary>In an all-gather every island of this process gets the same parcel, and checking it once is enough.</summary>
    private Arrival Unpack(Parcel parcel, Island island)
    {
        if (
            lastAtPosition.TryGetValue(parcel.Position, out Arrival? last)
            && last.Body.Span.SequenceEqual(parcel.Body.Span)
        )
            return last;

        var plan = new PlanBuilder();
        plan.CopyFrom(codec.Unpack(parcel.Body.Span));
        return lastAtPosition[parcel.Position] = new(parcel.Body, plan, island.Problem.Score(plan.View));
    }

    private int Leader(int island) => members[transport.Clusters[island]].First();

    private bool IsLeader(int island) => island == Leader(island);

    private IEnumerable<int> Peers(int island) => members[transport.Clusters[island]].Where(other => other != island);

    private IEnumerable<int> OtherLeaders(int leader) =>
        members.Select(cluster => cluster.First()).Where(other => other != leader);

    private Dictionary<(int Island, int Position), Parcel> Waiting(int from, int to)
    {
        if (!waiting.TryGetValue((from, to), out var parcels))
            waiting[(from, to)] = parcels = [];
        return parcels;
    }

    private sealed record Arrival(ReadOnlyMemory<byte> Body, PlanBuilder Plan, Score Score);
}
