using GgaFast.Population;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>
/// Puts a checkpoint into the local islands. One of the same shape is taken over as it is. From any other, such as an older
/// release's, the plans are dealt out best first and the operators start afresh around them.
/// </summary>
internal sealed class CheckpointRestorer
{
    private readonly Search search;
    private readonly Dictionary<int, RunState> states = [];
    private readonly Parcel[] plans;

    public CheckpointRestorer(Search search, byte[] checkpoint)
    {
        this.search = search;
        SegmentMessage message = search.Codec.Decode(checkpoint);
        foreach (Parcel parcel in message.Parcels.Where(parcel => parcel.Position == Parcel.State))
            states[parcel.Island] = RunState.Unpack(parcel.Body);
        if (message.Signals != Signals.Checkpoint || !states.ContainsKey(0))
            throw new SegmentException("it is not a checkpoint");
        plans = [.. message.Parcels.Where(parcel => parcel.Position != Parcel.State)];
    }

    public void Restore()
    {
        RunState run = states[0];
        bool sameShape = run.Shape == search.Shape && states.Count == search.IslandCount;
        search.Budget.Resume(run.Generation, run.Progress);
        search.Statistics.Resumed = true;
        List<string> notes = search.Statistics.Notes;
        if (!sameShape || run.Seed != search.Options.Seed)
            notes.Add(
                "the checkpoint is from a run with another seed, algorithm, objective or population; the search goes on from its plans"
            );
        if (search.Budget.WorkDone)
            notes.Add(
                $"the checkpoint has done {run.Generation} generations already, so its best plan is returned; raise --generations to go on"
            );

        if (sameShape)
            Array.ForEach(search.Local.Evolving, TakeOver);
        else
            Adopt();
    }

    private void TakeOver(EvolvingIsland evolving)
    {
        Island island = evolving.Island;

        foreach (Parcel parcel in plans)
        {
            int place = parcel.Position switch
            {
                Parcel.Best => island.Best,
                Parcel.Working => island.Working,
                _ => parcel.Position,
            };
            bool isShared = search.Settings.IsGathered && place < island.Size;
            if (parcel.Island == island.Number || isShared)
                island.Store(place, Unpack(parcel));
        }

        evolving.Operators.Restore(new(states[island.Number].Memory));
    }

    private void Adopt()
    {
        // Another release's integers may have allowed a route that today's do not, so the stored best plans are also kept as they are.
        foreach (Parcel best in plans.Where(parcel => parcel.Position == Parcel.Best))
            search.Incumbent.NeverDoWorseThan(search.Problem.SpreadOverTypes(search.Codec.ReadRoutes(best.Body.Span)));

        Parcel[] ranked =
        [
            .. plans
                .Where(parcel => parcel.Position != Parcel.Working)
                .Select(parcel => (Parcel: parcel, Score: search.Problem.Score(Unpack(parcel))))
                .DistinctBy(plan => plan.Score)
                .OrderBy(plan => plan.Score)
                .Select(plan => plan.Parcel),
        ];
        if (ranked.Length == 0)
            throw new SegmentException("it holds no plan");
        foreach (EvolvingIsland evolving in search.Local.Evolving)
        {
            Deal(evolving.Island, ranked);
            evolving.Operators.AdoptPopulation();
        }
    }

    /// <summary>The islands' own places take the plans in turn, so that each island gets some of the best.</summary>
    private void Deal(Island island, Parcel[] ranked)
    {
        island.Store(island.Best, Unpack(ranked[0]));
        for (int place = 0; place < island.Size; place++)
        {
            long turn = place - island.Own.Lower;
            long rank = island.Own.Contains(place) ? (turn * search.IslandCount) + island.Number : place;
            island.Store(place, Unpack(ranked[rank % ranked.Length]));
        }
    }

    private PlanView Unpack(Parcel parcel) => search.Codec.Unpack(parcel.Body.Span);
}
