using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Paper;

/// <summary>The operators of the paper's Table 1, on one island.</summary>
internal sealed class PaperOperators(Island island, PaperAlgorithm settings, IBackend backend) : IOperators
{
    private const int MostMutatedWhole = 12_000;

    /// <summary>Of the idle vehicles, this many are genes that mutation-s can use.</summary>
    private const int Spares = 2;

    private readonly SearchProblem problem = island.Problem;
    private readonly PopulationStore parents = new(
        island.Size,
        island.Problem.Customers,
        island.Problem.Fleet.MostRoutes
    );
    private readonly int[] chosen = new int[island.Size];
    private readonly int[] childVisits = new int[island.Problem.Customers];
    private readonly TaskList tasks = new();

    public void Start(RandomStream random, Deadline deadline)
    {
        var plans = new PlanBuilder?[island.Size];
        Deadline ofEach = FirstPlan.Deadline(problem, deadline);
        backend.ForEach(plans.Length, (individual, _) =>
        {
            bool hasOwnStart = individual == 0 || (individual < settings.StartsEach && !deadline.Passed);
            if (island.Population.Holds(individual) || !hasOwnStart)
                return;

            plans[individual] = settings.IsTightStart(island, individual)
                ? ClusterStart.BuildTight(problem, random.Fork(individual), ofEach, deadline)
                : ClusterStart.Build(problem, random.Fork(individual), ofEach);
        });
        for (int individual = 0; individual < plans.Length; individual++)
        {
            if (plans[individual] is { } plan)
                island.Store(individual, plan.View);
            else if (!island.Population.Holds(individual))
                island.Copy(
                    individual,
                    individual % settings.StartsEach is var first && first < individual ? first : island.Best
                );
        }
    }

    public void Select(Generation generation)
    {
        BestSelection.Select(
            island.Population.Scores[..island.Size],
            settings.Tournament,
            generation.Random.Fork(0),
            chosen
        );
        // Only the island's own places need children, since an all-gather overwrites the others. Their mates are beside them.
        for (int place = island.Own.Lower & ~1; place < Math.Min(island.Own.End + 1, chosen.Length); place++)
            parents.Copy(place, island.Population, chosen[place]);
    }

    public IReadOnlyList<MutationTask> Cross(Generation generation)
    {
        RandomStream random = generation.Random.Fork(1);
        for (int place = island.Own.Lower; place < island.Own.End; place++)
            MakeChild(place, random.Fork(place / 2));

        tasks.Clear();
        for (int individual = island.Outgoing.Lower; individual < island.Outgoing.End; individual++)
        {
            MutationTask task = tasks.Add(individual);
            WriteRoutes(island.Population[individual], task.Input, random.Fork(-individual - 1));
            AddSpares(island.Population[individual], task, random.Fork(-individual - 1));
            task.Mode = TaskMode.Swap;
            task.Rounds = settings.Rounds;
            task.HasVehicleGenes = settings.HasVehicleGenes;
            task.Random = generation.Random.Fork(2).Fork(individual);
            task.Steps = int.MaxValue;
        }

        return tasks;
    }

    public void Replace(Generation generation)
    {
        foreach (MutationTask task in tasks.Where(task => task.Succeeded))
        {
            bool isWhole = task.Output.View.Size == problem.Customers;
            island.Store(
                task.Individual,
                isWhole ? task.Output.View : new ResultMerger(problem).Merge(island.Population[task.Individual], [task])
            );
        }
    }

    /// <summary>The whole plan, or if no matrix of that size can be held, some routes from a random one on.</summary>
    private static void WriteRoutes(PlanView plan, PlanBuilder input, RandomStream random)
    {
        if (plan.Size <= MostMutatedWhole)
        {
            input.CopyFrom(plan);
            return;
        }

        for (int route = random.Below(plan.RouteCount); route < plan.RouteCount; route++)
        {
            if (input.View.Size + plan.Route(route).Length <= MutationTask.MostCustomers)
                input.AddRoute(plan.Kinds[route], plan.Route(route));
        }
    }

    private void AddSpares(PlanView plan, MutationTask task, RandomStream random)
    {
        var free = new int[problem.Kinds];
        Vehicles.CountFree(problem, plan, free);
        Vehicles.Deal(free, [task], [Spares], ref random);
    }

    // These operators have no stages and no memory: any population is as good as another.
    public void AdoptPopulation() { }

    public void Save(List<long> memory) { }

    public void Restore(Queue<long> memory) { }

    /// <summary>
    /// Neighbours in the list of parents are a pair, and draw the same numbers. An infeasible child gives way to its
    /// parent.
    /// </summary>
    private void MakeChild(int place, RandomStream ofPair)
    {
        PlanView parent = parents[place];
        PlanView mate = parents[Math.Min(place ^ 1, island.Size - 1)];
        int length = Math.Min(parent.Visits.Length, mate.Visits.Length);
        ReadOnlySpan<int> positions = [ofPair.Below(length), ofPair.Below(length)];
        bool crosses = length > 0 && ofPair.Fraction() < settings.CrossoverRate;
        Span<int> visits = childVisits.AsSpan(0, parent.Visits.Length);
        if (crosses && CrossoverK.Cross(problem, parent, mate, positions, visits))
            island.Store(place, new(visits, parent.RouteEnds, parent.Kinds, parent.Unserved));
        else
            island.Population.Copy(place, parents, place);
    }
}
