using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Survival;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Crosses the individuals. A child is a parent with some routes or arcs of a mate. It is repaired by a short, cool mutation,
/// and can replace only that parent, which keeps the population diverse. The worst drop out as the budget runs down, so
/// that the population converges when the budget ends.
/// </summary>
internal sealed class Recombination(
    TaskPlanner planner,
    FastSizing sizing,
    RouteMinimisation minimisation,
    InitialPopulation initialPopulation
) : IStage
{
    /// <summary>The customers in a child's task. More let its repair reach further, and slow each step.</summary>
    public const int Region = 180;

    /// <summary>The repair concentrates on each seam and this many of its neighbours.</summary>
    public const int SeamNeighbours = 3;

    /// <summary>Larger exchanges bring whole regions over, and are harder to repair.</summary>
    public const int MostRoutesExchanged = 6;

    /// <summary>The share of the children that trade arcs instead of routes. Arcs make finer changes, which less often pay.</summary>
    private const int EdgePercent = 30;

    /// <summary>
    /// A child's temperatures. Hotter repairs more, and melts what the mate gave. With no spare vehicle
    /// there is more to repair.
    /// </summary>
    private const double Hot = 0.35;
    private const double HotWithFewestVehicles = 0.7;
    private const double Cold = 0.03;

    /// <summary>Children with no mate, but a patch of the parent annealed again. They bring what no individual has.</summary>
    private const int ReheatPercent = 8;
    private const int ReheatedNeighbours = 30;

    /// <summary>
    /// The share of the population that has dropped out by the end. More speeds the best up, and leaves them fewer
    /// mates.
    /// </summary>
    private const double DroppedShare = 0.75;

    private readonly Island island = planner.Island;
    private readonly SearchProblem problem = planner.Problem;
    private readonly Offspring?[] offspringOfWorker = new Offspring?[planner.Backend.Workers];
    private readonly ImprovingParts?[] gainsOfWorker = new ImprovingParts?[planner.Backend.Workers];
    private readonly List<int> mates = [];
    private readonly List<int> parents = [];

    /// <summary>This stage takes the interludes of the initial population, and then the rest of the run.</summary>
    public bool TrySelect(Generation generation)
    {
        double progress = generation.After(minimisation.EndedAt).Progress;
        double left = Math.Clamp((1 - progress) / (1 - sizing.AnnealingEnd), 0, 1);
        int survivors = Math.Max(2, (int)Math.Ceiling(island.Size * (1 - (DroppedShare * (1 - left)))));
        IEnumerable<int> held = Enumerable
            .Range(0, island.Size)
            .Where(initialPopulation.IsFinished)
            .Where(island.Population.Holds);
        mates.Clear();
        mates.AddRange(held.OrderBy(individual => island.Population.Scores[individual]).Take(survivors));
        parents.Clear();
        // While others are still to come, only the best has children, and so the rest stay diverse.
        parents.AddRange(mates.Where(island.Own.Contains).Take(initialPopulation.IsComplete ? mates.Count : 1));
        if (parents.Count == 0)
        {
            // An island whose own line has dropped out carries on with the best.
            island.Copy(island.Own.Lower, island.Best);
            parents.Add(island.Own.Lower);
        }

        return true;
    }

    public void PlanTasks(Generation generation)
    {
        int children = (int)Math.Max(generation.TasksAtOnce, generation.Steps / sizing.ChildSteps);
        if (initialPopulation.IsComplete)
            children = Math.Max(children, planner.Backend.TasksToFill(sizing.ChildSteps));

        int firstParent = generation.Random.Fork(-1).Below(parents.Count);
        for (int child = 0; child < children; child++)
            planner.Tasks.Add(parents[(firstParent + child) % parents.Count]);
        planner.Backend.ForEach(children, (child, worker) =>
        {
            Offspring offspring = offspringOfWorker[worker] ??= new(problem);
            MakeChild(offspring, planner.Tasks[child], generation.Random.Fork(child));
        });
    }

    /// <summary>A parent takes in all of its children's parts that do not overlap, unless that makes it another's twin.</summary>
    public void Replace(Generation generation)
    {
        var parts = new List<ImprovingPart>[planner.Tasks.Count];
        planner.Backend.ForEach(parts.Length, (child, worker) =>
        {
            MutationTask task = planner.Tasks[child];
            ImprovingParts finder = gainsOfWorker[worker] ??= new(problem);
            parts[child] = task.Succeeded ? finder.Between(task.Replaced.View, task.Output.View) : [];
        });

        var gainsByParent =
            from child in Enumerable.Range(0, parts.Length)
            from part in parts[child]
            orderby part.Change
            group part.Routes by planner.Tasks[child].Individual;
        foreach (Mutant mutant in planner.Merge(gainsByParent))
        {
            if (!island.Population.Scores[..island.Size].Contains(mutant.Score))
                island.Store(mutant.Individual, mutant.Plan.View, mutant.Score);
        }
    }

    private void MakeChild(Offspring offspring, MutationTask task, RandomStream random)
    {
        PlanView parent = island.Population[task.Individual];
        PlanView mate = island.Population[ChooseMate(task.Individual, ref random)];
        offspring.StartFrom(parent);
        offspring.Mate.Read(mate);
        if (problem.IsReversible)
            offspring.Mate.AlignWith(offspring.Child, mate);

        // Repairing a child takes penalties, and those would only stand in the way of a plan that leaves customers out.
        bool isComplete = island.Population.Scores[task.Individual].Missing == 0;
        bool crossed = isComplete && !random.Percent(ReheatPercent) && TryCross(offspring, parent, mate, ref random);
        if (!crossed)
        {
            bool atUnserved = !isComplete && random.Percent(50);
            offspring.Seams.Add(
                atUnserved ? parent.Unserved[random.Below(parent.Unserved.Length)] : random.Below(problem.Stops)
            );
        }

        offspring.WriteTask(parent, task, crossed ? SeamNeighbours : ReheatedNeighbours, Region);
        int missing = problem.MissingIn(task.Input.View);
        task.InsertsMissing = missing > 0;
        task.Strict = problem.MissingIn(task.Replaced.View) > 0;
        offspring.AddSpares(parent, task, planner.UsualSpares + (task.Strict ? missing : 0), ref random);
        planner.Configure(
            task,
            TaskMode.Improve,
            sizing.ChildSteps,
            problem.FewestVehiclesFirst ? HotWithFewestVehicles : Hot,
            Cold,
            random
        );
    }

    private int ChooseMate(int parent, ref RandomStream random)
    {
        int rank = random.Below(mates.Count);
        return mates[rank] == parent ? mates[(rank + 1) % mates.Count] : mates[rank];
    }

    /// <summary>False if the two plans are the same.</summary>
    private bool TryCross(Offspring offspring, PlanView parent, PlanView mate, ref RandomStream random)
    {
        int start = offspring.AnyDifference(ref random);
        if (start < 0)
            return false;
        // Trading arcs would part pairs, and takes one reload for another's.
        bool mayTradeArcs = !problem.HasPairs && !problem.HasReloads;
        if (!mayTradeArcs && !offspring.Mate.Serves(start))
            return false;
        if (mayTradeArcs && (random.Percent(EdgePercent) || !offspring.Mate.Serves(start)))
        {
            EdgeAssembly.Cross(offspring, parent, start, ref random);
            return true;
        }

        int routes = 1 + random.Below(MostRoutesExchanged);
        bool keepFleet = problem.FewestVehiclesFirst || random.Percent(50);
        RouteExchange.Cross(offspring, parent, mate, start, routes, keepFleet);
        return true;
    }
}
