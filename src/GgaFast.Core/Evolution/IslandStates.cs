using GgaFast.Evolution.Checkpoints;
using GgaFast.Operators;
using GgaFast.Population;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>
/// Each island's state, sent to island 0. The latest states of all islands together are a checkpoint, and the last ones give
/// the best plan of the run.
/// </summary>
internal sealed class IslandStates(Search search)
{
    private readonly ITransport transport = search.Transport;
    private readonly SegmentCodec codec = search.Codec;
    private readonly SortedDictionary<int, SegmentMessage> latest = [];

    /// <summary>Whether island 0 is in this process.</summary>
    public bool Collects => transport.Local.Lower == 0;

    private IEnumerable<Parcel> LatestParcels => latest.Values.SelectMany(state => state.Parcels);

    /// <summary>Every local island's best plan, and with <paramref name="whole"/> all that a restart needs.</summary>
    public SegmentMessage[] Capture(bool whole) =>
        Array.ConvertAll(search.Local.Evolving, evolving => Capture(evolving, whole));

    public void Send(SegmentMessage[] captured, bool last)
    {
        foreach ((Island island, SegmentMessage state) in search.Local.Islands.Zip(captured))
            transport.Send(
                island.Number,
                0,
                Channel.State,
                codec.Encode(state with { Signals = last ? Signals.Stop : Signals.None })
            );
    }

    /// <summary>
    /// Takes the states that have come. With a wait, takes one more from each island, or with <paramref name="last"/>
    /// all up to its last.
    /// </summary>
    public void Collect(TimeSpan wait, bool last)
    {
        long until = Environment.TickCount64 + (long)wait.TotalMilliseconds;
        TimeSpan Left() =>
            wait == Timeout.InfiniteTimeSpan
                ? wait
                : TimeSpan.FromMilliseconds(Math.Max(0, until - Environment.TickCount64));
        for (int island = 0; island < search.IslandCount; island++)
        {
            while (!HasEnded(island) && transport.Receive(island, 0, Channel.State, Left()) is { } bytes)
            {
                latest[island] = codec.Decode(bytes);
                if (!last && wait != TimeSpan.Zero)
                    break;
            }
        }
    }

    public byte[] Checkpoint() => codec.Encode(new(Signals.Checkpoint, [.. LatestParcels]));

    /// <summary>Gives island 0 the best plan of all, and adds the moves of other processes.</summary>
    public void Conclude()
    {
        Island first = search.Local.Islands[0];
        foreach (Parcel parcel in LatestParcels)
        {
            if (parcel.Position == Parcel.Best)
            {
                first.Store(first.Best, codec.Unpack(parcel.Body.Span));
            }
            else if (parcel.Position == Parcel.State && !transport.Local.Contains(parcel.Island))
            {
                var state = RunState.From(StateCodec.Unpack(parcel.Body.Span, SegmentMessage.CurrentVersion));
                search.Statistics.AddRemote(state.Moves, state.Accepted);
            }
        }
    }

    private SegmentMessage Capture(EvolvingIsland evolving, bool whole)
    {
        Island island = evolving.Island;
        List<Parcel> parcels = [new(island.Number, Parcel.State, StateCodec.Pack(StateOf(evolving)))];
        if (whole)
        {
            for (int individual = island.Own.Lower; individual < island.Own.End; individual++)
                AddPlan(parcels, island, individual, individual);
            AddPlan(parcels, island, island.Working, Parcel.Working);
        }

        AddPlan(parcels, island, island.Best, Parcel.Best);
        return new(Signals.None, parcels);
    }

    private bool HasEnded(int island) => latest.GetValueOrDefault(island)?.Signals == Signals.Stop;

    /// <summary>The first island of a process carries the counts of moves for all of them.</summary>
    private SavedState StateOf(EvolvingIsland evolving)
    {
        bool isFirst = evolving.Island.Number == transport.Local.Lower;
        var run = new RunState(
            search.Budget.Generation,
            search.Budget.Progress,
            search.Options.Seed,
            search.Shape,
            Moves: isFirst ? search.Statistics.Moves : 0,
            Accepted: isFirst ? search.Statistics.Accepted : 0
        )
        {
            Parameters = search.Problem.Tuning.Changed,
        };

        var state = new SavedState();
        run.Save(state);
        evolving.Operators.Save(state);
        if (evolving.Island.Number == 0)
            search.Balancer?.Save(state);
        return state;
    }

    private void AddPlan(List<Parcel> parcels, Island island, int place, int position)
    {
        if (island.Population.Holds(place))
            parcels.Add(new(island.Number, position, codec.Pack(island.Population[place])));
    }
}
