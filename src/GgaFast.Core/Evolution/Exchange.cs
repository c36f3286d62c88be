using GgaFast.Population;

namespace GgaFast.Evolution;

/// <summary>
/// The paper's two-stage exchange. Islands first send to the others of their cluster. Then the first island of each cluster,
/// its leader, sends one combined message to each other leader, who passes it on. A synchronous round waits for every
/// message; otherwise each island takes what has arrived and goes on.
/// </summary>
internal sealed class Exchange(ITransport transport, SegmentCodec codec, ExchangeKind kind, bool synchronous)
{
    private readonly ILookup<int, int> members = Enumerable.Range(0, transport.Clusters.Count).ToLookup(island => transport.Clusters[island]);

    /// <summary>What each leader has yet to send to each other leader. A newer parcel for the same place replaces an older one.</summary>
    private readonly Dictionary<(int From, int To), Dictionary<(int Island, int Position), Parcel>> waiting = [];

    /// <summary>
    /// In a scatter, the individual at a position trades places with the one at the same position on another island. The
    /// pairing turns with position and round, so every island gets an even share of every other, and nobody is lost.
    /// </summary>
    public static int Partner(int island, int position, long round, int islands) => (int)((position + round + islands - island) % islands);

    /// <summary>Runs one round for the islands of this process. Returns the signals of all islands heard from, and its own.</summary>
    public Signals Run(Island[] islands, long round, bool sendIndividuals, Signals signals)
    {
        Parcel[][] outgoing = Array.ConvertAll(islands, island => sendIndividuals ? Pack(island, round) : []);
        foreach (var (island, parcels) in islands.Zip(outgoing))
        {
            int from = island.Number;
            foreach (int to in Peers(from))
                Send(from, to, signals, parcels.Where(parcel => IsFor(parcel, to) || (to == Leader(to) && Leader(parcel.Island) != to)));
            Queue(from, parcels);
        }

        foreach (Island island in islands)
        {
            int own = island.Number;
            foreach (int peer in Peers(own))
                Take(peer, island, ref signals, parcels => Queue(own, parcels));
        }

        foreach (int leader in islands.Select(island => island.Number).Where(number => number == Leader(number)))
        {
            foreach (int to in OtherLeaders(leader))
            {
                if (Send(leader, to, signals, Waiting(leader, to).Values))
                    Waiting(leader, to).Clear();
            }
        }

        foreach (Island leader in islands.Where(island => island.Number == Leader(island.Number) && members.Count > 1))
        {
            List<Parcel> arrived = [];
            foreach (int from in OtherLeaders(leader.Number))
                Take(from, leader, ref signals, arrived.AddRange);
            foreach (int to in Peers(leader.Number))
                Send(leader.Number, to, signals, arrived.Where(parcel => IsFor(parcel, to)));
        }

        foreach (Island island in islands.Where(island => island.Number != Leader(island.Number) && members.Count > 1))
            Take(Leader(island.Number), island, ref signals, _ => { });
        return signals;
    }

    private static bool IsFor(Parcel parcel, int island) => parcel.Island == Parcel.Everyone || parcel.Island == island;

    private int Leader(int island) => members[transport.Clusters[island]].First();

    private IEnumerable<int> Peers(int island) => members[transport.Clusters[island]].Where(other => other != island);

    private IEnumerable<int> OtherLeaders(int leader) => members.Select(cluster => cluster.First()).Where(other => other != leader);

    private Dictionary<(int Island, int Position), Parcel> Waiting(int from, int to) =>
        waiting.TryGetValue((from, to), out var parcels) ? parcels : waiting[(from, to)] = [];

    private Parcel[] Pack(Island island, long round) =>
    [
        .. from position in Enumerable.Range(island.Outgoing.Lower, island.Outgoing.Count)
           let to = kind == ExchangeKind.AllGather ? Parcel.Everyone : Partner(island.Number, position, round, transport.Clusters.Count)
           where to != island.Number && island.Population.Holds(position)
           select new Parcel(to, position, codec.Pack(island.Population[position])),
    ];

    private void Queue(int island, IReadOnlyList<Parcel> parcels)
    {
        foreach (int to in island == Leader(island) ? OtherLeaders(island) : [])
        {
            foreach (Parcel parcel in parcels.Where(parcel => parcel.Island == Parcel.Everyone || Leader(parcel.Island) == to))
                Waiting(island, to)[(parcel.Island, parcel.Position)] = parcel;
        }
    }

    private bool Send(int from, int to, Signals signals, IEnumerable<Parcel> parcels)
    {
        Parcel[] all = [.. parcels];
        if (!synchronous && signals == Signals.None && (all.Length == 0 || transport.IsBacklogged(to)))
            return false;
        transport.Send(from, to, Channel.Exchange, codec.Encode(new(signals, all)));
        return true;
    }

    private void Take(int from, Island island, ref Signals signals, Action<IReadOnlyList<Parcel>> passOn)
    {
        while (transport.Receive(from, island.Number, Channel.Exchange, synchronous ? Timeout.InfiniteTimeSpan : TimeSpan.Zero) is { } bytes)
        {
            SegmentMessage message = codec.Decode(bytes);
            signals |= message.Signals;
            foreach (Parcel parcel in message.Parcels.Where(parcel => IsFor(parcel, island.Number)))
                island.Store(parcel.Position < island.Size ? parcel.Position : throw new SegmentException("it names a place outside the population"), codec.Unpack(parcel.Body.Span));
            passOn(message.Parcels);
            if (synchronous)
                return;
        }
    }
}
