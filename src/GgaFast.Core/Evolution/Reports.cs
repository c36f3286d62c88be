using GgaFast.Population;

namespace GgaFast.Evolution;

/// <summary>
/// Each island's state, sent to island 0. The latest reports of all islands together are a checkpoint, and the last ones give
/// the best plan of the run.
/// </summary>
internal sealed class Reports(Archipelago archipelago, ITransport transport, SegmentCodec codec, Budget budget, SearchStatistics statistics)
{
    private const int FixedNumbers = 6;
    private const double Billion = 1e9;

    private readonly SortedDictionary<int, SegmentMessage> latest = [];

    public bool Collects => transport.Local.Lower == 0;

    /// <summary>Reports every local island: its best plan, and with <paramref name="whole"/> all that a restart needs.</summary>
    public void Send(bool whole, bool last)
    {
        foreach (var (island, operators) in archipelago.Islands.Zip(archipelago.Operators))
        {
            bool counts = island == archipelago.Islands[0];
            long[] state = [budget.Generation, (long)(budget.Progress * Billion), archipelago.Seed, archipelago.Shape, counts ? statistics.Moves : 0, counts ? statistics.Accepted : 0, .. operators.Memory];
            List<Parcel> parcels = [new(island.Number, Parcel.State, SegmentCodec.PackNumbers(state))];
            foreach (int place in whole ? Enumerable.Range(island.Own.Lower, island.Own.Count).Append(island.Working).Append(island.Best) : [island.Best])
            {
                if (island.Population.Holds(place))
                    parcels.Add(new(island.Number, place == island.Best ? Parcel.Best : place == island.Working ? Parcel.Working : place, codec.Pack(island.Population[place])));
            }

            transport.Send(island.Number, 0, Channel.Report, codec.Encode(new(last ? Signals.Stop : Signals.None, parcels)));
        }
    }

    /// <summary>Takes the reports that have come. With a wait, takes one more from each island, or with <paramref name="last"/> all up to its last.</summary>
    public void Collect(TimeSpan wait, bool last)
    {
        long until = Environment.TickCount64 + (long)wait.TotalMilliseconds;
        for (int island = 0; island < transport.Clusters.Count; island++)
        {
            TimeSpan Left() => wait == Timeout.InfiniteTimeSpan ? wait : TimeSpan.FromMilliseconds(Math.Max(0, until - Environment.TickCount64));
            while (latest.GetValueOrDefault(island)?.Signals != Signals.Stop && transport.Receive(island, 0, Channel.Report, Left()) is { } bytes)
            {
                latest[island] = codec.Decode(bytes);
                if (!last && wait != TimeSpan.Zero)
                    break;
            }
        }
    }

    public byte[] Checkpoint() => codec.Encode(new(Signals.Checkpoint, [.. latest.Values.SelectMany(report => report.Parcels)]));

    /// <summary>The checkpoint of this moment, if all islands are in this process.</summary>
    public byte[] Snapshot()
    {
        Send(whole: true, last: false);
        Collect(TimeSpan.Zero, last: false);
        return Checkpoint();
    }

    /// <summary>Gives island 0 the best plan of all, the lowest island's among equals, and adds the moves of other processes.</summary>
    public void Conclude()
    {
        Island first = archipelago.Islands[0];
        foreach (Parcel parcel in latest.Values.SelectMany(report => report.Parcels))
        {
            if (parcel.Position == Parcel.Best)
                first.Store(first.Best, codec.Unpack(parcel.Body.Span));
            else if (parcel.Position == Parcel.State && !transport.Local.Contains(parcel.Island) && SegmentCodec.UnpackNumbers(parcel.Body) is var state)
                statistics.AddRemote(state[4], state[5]);
        }
    }

    /// <summary>
    /// A checkpoint of the same shape is taken over as it is. From any other, the plans are dealt out best first and the
    /// operators start afresh around them.
    /// </summary>
    public void Restore(byte[] checkpoint)
    {
        SegmentMessage message = codec.Decode(checkpoint);
        Dictionary<int, long[]> states = [];
        foreach (Parcel parcel in message.Parcels.Where(parcel => parcel.Position == Parcel.State))
            states[parcel.Island] = SegmentCodec.UnpackNumbers(parcel.Body);
        if (message.Signals != Signals.Checkpoint || !states.TryGetValue(0, out long[]? run) || states.Values.Any(state => state.Length < FixedNumbers))
            throw new SegmentException("it is not a checkpoint");
        Parcel[] plans = [.. message.Parcels.Where(parcel => parcel.Position != Parcel.State)];
        bool sameShape = run[3] == archipelago.Shape && states.Count == transport.Clusters.Count;
        budget.Resume(run[0], run[1] / Billion);
        if (!sameShape || run[2] != archipelago.Seed)
            statistics.Notes.Add("the checkpoint is from a run with another seed, algorithm, objective or population; the search goes on from its plans");
        if (budget.WorkDone)
            statistics.Notes.Add($"the checkpoint has done {budget.Generation} generations already, so its best plan is returned; raise --generations to go on");
        foreach (var (island, operators) in archipelago.Islands.Zip(archipelago.Operators))
        {
            if (!sameShape)
            {
                Deal(island, plans);
                operators.AdoptPopulation();
                continue;
            }

            // The best goes in first, so that an equally good individual does not take its place.
            foreach (Parcel parcel in plans.OrderBy(parcel => parcel.Position != Parcel.Best))
            {
                int place = parcel.Position == Parcel.Best ? island.Best : parcel.Position == Parcel.Working ? island.Working : parcel.Position;
                if (parcel.Island == island.Number || (archipelago.IsGathered && place < island.Size))
                    island.Store(place, codec.Unpack(parcel.Body.Span));
            }

            operators.Memory = states[island.Number][FixedNumbers..];
        }
    }

    private void Deal(Island island, Parcel[] plans)
    {
        Parcel[] ranked = [.. plans.Where(parcel => parcel.Position != Parcel.Working)
            .Select(parcel => (Parcel: parcel, Score: island.Tables.Score(codec.Unpack(parcel.Body.Span))))
            .DistinctBy(plan => plan.Score).OrderBy(plan => plan.Score).Select(plan => plan.Parcel)];
        if (ranked.Length == 0)
            throw new SegmentException("it holds no plan");
        island.Store(island.Best, codec.Unpack(ranked[0].Body.Span));
        for (int place = 0; place < island.Size; place++)
        {
            long rank = island.Own.Contains(place) ? ((long)(place - island.Own.Lower) * transport.Clusters.Count) + island.Number : place;
            island.Store(place, codec.Unpack(ranked[rank % ranked.Length].Body.Span));
        }
    }
}
