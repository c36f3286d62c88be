using GgaFast.Evolution;
using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators.Paper;

/// <summary>The operators of the paper's Table 1, on one island.</summary>
internal sealed class PaperOperators(Island island, SearchSettings settings, IBackend backend) : IOperators
{
    private readonly SearchTables tables = island.Tables;
    private readonly PopulationStore parents = new(island.Size, island.Tables.Customers, island.Tables.Fleet.MostRoutes);
    private readonly int[] chosen = new int[island.Size];
    private readonly int[] child = new int[island.Tables.Customers];
    private readonly TaskList tasks = new();

    public long[] Memory { get; set; } = [];

    public void Start(RandomStream random, Deadline deadline)
    {
        var plans = new Draft?[island.Size];
        backend.ForEach(plans.Length, (individual, _) =>
        {
            if (!island.Population.Holds(individual) && (individual == 0 || !deadline.Passed))
                ClusterStart.Build(tables, random.Fork(individual), plans[individual] = new());
        });
        for (int individual = 0; individual < plans.Length; individual++)
        {
            if (plans[individual] is { } plan)
                island.Store(individual, plan.View);
            else if (!island.Population.Holds(individual))
                island.Population.Copy(individual, island.Population, island.Best);
        }
    }

    public void AdoptPopulation()
    {
        // The paper's operators have no stages: any population is as good as another.
    }

    public void Select(Generation generation)
    {
        BestSelection.Select(island.Population.Scores[..island.Size], settings.Tournament, generation.Random.Fork(0), chosen);
        for (int place = 0; place < chosen.Length; place++)
            parents.Copy(place, island.Population, chosen[place]);
    }

    public IReadOnlyList<MutationTask> Cross(Generation generation)
    {
        RandomStream random = generation.Random.Fork(1);
        Span<int> positions = stackalloc int[2];
        for (int place = 0; place < island.Size; place++)
        {
            int mate = Math.Min(place ^ 1, island.Size - 1), length = Math.Min(parents[place].Visits.Length, parents[mate].Visits.Length);
            RandomStream pair = random.Fork(place / 2);
            (positions[0], positions[1]) = (pair.Below(length), pair.Below(length));
            PlanView parent = parents[place];
            Span<int> visits = child.AsSpan(0, parent.Visits.Length);
            if (length > 0 && pair.Fraction() < settings.CrossoverRate && CrossoverK.Cross(tables, parent, parents[mate], positions, visits))
                island.Store(place, new(visits, parent.RouteEnds, parent.Kinds, parent.Unserved));
            else
                island.Population.Copy(place, parents, place);
        }

        tasks.Clear();
        for (int individual = island.Outgoing.Lower; individual < island.Outgoing.End; individual++)
        {
            MutationTask task = tasks.Add(individual);
            task.Input.CopyFrom(island.Population[individual]);
            (task.Mode, task.Steps) = (TaskMode.Swap, int.MaxValue);
        }

        return tasks;
    }

    public void Replace(Generation generation)
    {
        foreach (MutationTask task in tasks.Where(task => task.Succeeded))
            island.Store(task.Individual, task.Output.View);
    }
}
