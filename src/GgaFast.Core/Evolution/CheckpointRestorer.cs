using GgaFast.Evolution.Checkpoints;
using GgaFast.Population;
using GgaFast.Segments;

namespace GgaFast.Evolution;

/// <summary>
/// Puts a checkpoint into the local islands. One of the same shape is taken over as it is. From any other, such as an older
/// release's, the plans are dealt out best first and the operators start afresh around them.
/// </summary>
internal sealed class CheckpointRestorer(Search search, StoredRun stored)
{
    private readonly Parcel[] plans = stored.Plans;

    public void Restore()
    {
        RunState run = stored.Run;
        bool sameShape = run.Shape == search.Shape && stored.States.Count == search.IslandCount && HasSameParameters;
        search.Budget.Resume(run.Generation, run.Progress);
        search.Statistics.Resumed = true;
        List<string> notes = search.Setup.Notes;
        if (!sameShape || run.Seed != search.Options.Seed)
            notes.Add(
                "the checkpoint is from a run with another seed, algorithm, objective, population, parameters or release; "
                    + "the search goes on from its plans"
            );
        if (search.Budget.WorkDone)
            notes.Add(
                $"the checkpoint has done {run.Generation} generations already, so its best plan is returned; raise --generations to go on"
            );

        search.Balancer?.Restore(stored.States[0]);
        if (sameShape)
            Array.ForEach(search.Local.Evolving, TakeOver);
        else
            Adopt();
    }

    private bool HasSameParameters =>
        stored.Run.Parameters is not { } parameters || parameters.ToHashSet().SetEquals(search.Problem.Tuning.Changed);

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
            bool isShared = search.Options.IsGathered && place < island.Size;
            if (parcel.Island == island.Number || isShared)
                island.Store(place, Unpack(parcel));
        }

        evolving.Operators.Restore(stored.States[island.Number]);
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
