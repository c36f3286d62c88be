using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Profiling;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Paper;

/// <summary>The operators of the paper's Table 1, on one island.</summary>
internal sealed class PaperOperators(Island island, PaperAlgorithm algorithm, IBackend backend) : IOperators
{
    private const int MostMutatedWhole = 12_000;

    private readonly SearchProblem problem = island.Problem;
    private readonly Tuning tuning = island.Problem.Tuning;
    private readonly SearchProfile profile = algorithm.Profile;
    private readonly PopulationStore parents = new(
        island.Size,
        island.Problem.Customers,
        island.Problem.Fleet.MostRoutes
    );
    private readonly int[] chosen = new int[island.Size];
    private readonly int[] childVisits = new int[island.Problem.Customers];
    private readonly TaskList tasks = new();

    public string Stage => "stage.paper";

    public void Start(RandomStream random, Deadline deadline)
    {
        double began = profile.Clock;
        var plans = new PlanBuilder?[island.Size];
        Deadline ofEach = FirstPlan.Deadline(problem, deadline);
        backend.ForEach(plans.Length, (individual, _) =>
        {
            bool hasOwnStart = individual == 0 || (individual < algorithm.StartsEach && !deadline.Passed);
            if (island.Population.Holds(individual) || !hasOwnStart)
                return;

            plans[individual] = algorithm.IsTightStart(island, individual)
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
                    individual % algorithm.StartsEach is var first && first < individual ? first : island.Best
                );
        }

        profile.Add("paper.cluster-start", new(plans.Count(plan => plan is not null), profile.Clock - began));
    }

    public void Select(Generation generation)
    {
        double began = profile.Clock;
        BestSelection.Select(
            island.Population.Scores[..island.Size],
            tuning[PaperParameters.Tournament],
            generation.Random.Fork(0),
            chosen
        );
        // Only the island's own places need children, since an all-gather overwrites the others. Their mates are beside them.
        for (int place = island.Own.Lower & ~1; place < Math.Min(island.Own.End + 1, chosen.Length); place++)
            parents.Copy(place, island.Population, chosen[place]);
        profile.Add("paper.best-selection", new(Calls: 1, profile.Clock - began));
    }

    public IReadOnlyList<MutationTask> Cross(Generation generation)
    {
        RandomStream random = generation.Random.Fork(1);
        for (int place = island.Own.Lower; place < island.Own.End; place++)
            MakeChild(place, random.Fork(place / 2));

        tasks.Clear();
        if (!tuning[PaperParameters.Mutation])
            return tasks;

        for (int individual = island.Outgoing.Lower; individual < island.Outgoing.End; individual++)
        {
            MutationTask task = tasks.Add(individual);
            WriteRoutes(island.Population[individual], task.Input, random.Fork(-individual - 1));
            AddSpares(island.Population[individual], task, random.Fork(-individual - 1));
            task.Mode = TaskMode.Swap;
            task.Rounds = tuning[PaperParameters.Rounds];
            task.HasVehicleGenes = tuning[PaperParameters.VehicleGenes];
            task.Random = generation.Random.Fork(2).Fork(individual);
            task.Steps = int.MaxValue;
        }

        return tasks;
    }

    public void Replace(Generation generation)
    {
        long gain = 0;
        foreach (MutationTask task in tasks.Where(task => task.Succeeded))
        {
            long before = island.Population.Scores[task.Individual].Cost;
            bool isWhole = task.Output.View.Size == problem.Customers;
            island.Store(
                task.Individual,
                isWhole ? task.Output.View : new ResultMerger(problem).Merge(island.Population[task.Individual], [task])
            );
            gain += before - island.Population.Scores[task.Individual].Cost;
        }

        profile.AddTasks(PaperParameters.Mutation.Name, tasks, gain);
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
        Vehicles.Deal(free, [task], [tuning[PaperParameters.Spares]], ref random);
    }

    /// <summary>These operators have no state: any population is as good as another.</summary>
    public void AdoptPopulation() { }

    /// <summary>
    /// Neighbours in the list of parents are a pair, and draw the same numbers. An infeasible child gives way to its
    /// parent.
    /// </summary>
    private void MakeChild(int place, RandomStream ofPair)
    {
        double began = profile.Clock;
        PlanView parent = parents[place];
        PlanView mate = parents[Math.Min(place ^ 1, island.Size - 1)];
        int length = Math.Min(parent.Visits.Length, mate.Visits.Length);
        ReadOnlySpan<int> positions = [ofPair.Below(length), ofPair.Below(length)];
        bool crosses = length > 0 && ofPair.Fraction() < tuning[PaperParameters.CrossoverRate];
        Span<int> visits = childVisits.AsSpan(0, parent.Visits.Length);
        bool isFeasible = crosses && CrossoverK.Cross(problem, parent, mate, positions, visits);
        if (isFeasible)
            island.Store(place, new(visits, parent.RouteEnds, parent.Kinds, parent.Unserved));
        else
            island.Population.Copy(place, parents, place);

        long gain = parents.Scores[place].Cost - island.Population.Scores[place].Cost;
        if (crosses)
            profile.Add("paper.crossover-k", Tally.OneCall(profile.Clock - began, isFeasible, gain));
    }
}
