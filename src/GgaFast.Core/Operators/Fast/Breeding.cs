using GgaFast.Evolution;
using GgaFast.Population;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>
/// Crosses the individuals. Each child is mended by a short, cool mutation, and can replace only its mother, which keeps the
/// population diverse. The worst drop out as the budget runs down, so that it converges when the budget ends.
/// </summary>
internal sealed class Breeding(Nursery nursery, FastSizing sizing)
{
    /// <summary>The customers in a child's task. More let its mending reach further, and slow each step.</summary>
    public const int Region = 180;

    /// <summary>The mending concentrates on each seam and this many of its neighbours.</summary>
    public const int SeamNeighbours = 3;

    /// <summary>Larger exchanges bring whole regions over, and are harder to mend.</summary>
    public const int MostRoutesExchanged = 8;

    /// <summary>The share of the children that trade arcs instead of routes. Arcs make finer changes, which less often pay.</summary>
    private const int EdgePercent = 30;

    /// <summary>A child's temperatures, in costs per visit. Hotter mends more, and melts what the father gave. With no spare vehicle there is more to mend.</summary>
    private const double Hot = 0.35;
    private const double HotWithFewestVehicles = 0.7;
    private const double Cold = 0.03;

    /// <summary>Children with no father, but a patch of the mother annealed again. They bring what no parent has.</summary>
    private const int ReheatPercent = 10;
    private const int ReheatedNeighbours = 30;

    /// <summary>The share of the population that has dropped out by the end. More speeds the best up, and leaves them fewer mates.</summary>
    private const double DroppedShare = 0.75;

    private readonly Offspring?[] workers = new Offspring?[nursery.Backend.Workers];
    private readonly List<int> fathers = [];
    private readonly List<int> mothers = [];

    public void Select(Generation generation)
    {
        Island island = nursery.Island;
        double left = Math.Clamp((1 - generation.Progress) / (1 - sizing.FoundingEnd), 0, 1);
        int count = Math.Max(2, (int)Math.Ceiling(island.Size * (1 - (DroppedShare * (1 - left)))));
        fathers.Clear();
        fathers.AddRange(Enumerable.Range(0, island.Size).Where(island.Population.Holds).OrderBy(individual => island.Population.Scores[individual]).Take(count));
        mothers.Clear();
        mothers.AddRange(fathers.Where(island.Own.Contains));
        if (mothers.Count == 0)
        {
            // An island whose own line has dropped out carries on with the best.
            island.Population.Copy(island.Own.Lower, island.Population, island.Best);
            mothers.Add(island.Own.Lower);
        }
    }

    public void Cross(Generation generation)
    {
        int children = (int)Math.Max(generation.Lanes, generation.Steps / sizing.ChildSteps);
        for (int child = 0, first = generation.Random.Fork(-1).Below(mothers.Count); child < children; child++)
            nursery.Tasks.Add(mothers[(first + child) % mothers.Count]);
        nursery.Backend.ForEach(children, (child, worker) => Conceive(workers[worker] ??= new(nursery.Tables), nursery.Tasks[child], generation.Random.Fork(child)));
    }

    public void Replace()
    {
        Island island = nursery.Island;
        var gains = nursery.Tasks.Where(task => task.Succeeded)
            .Select(task => (Task: task, Change: nursery.Tables.Score(task.Output.View) - task.Before))
            .Where(child => child.Change < default(Score)).OrderBy(child => child.Change).ToLookup(child => child.Task.Individual, child => child.Task);
        foreach (IGrouping<int, MutationTask> children in gains)
        {
            PlanView child = nursery.Merge(island.Population[children.Key], children);
            if (!island.Population.Scores[..island.Size].Contains(nursery.Tables.Score(child)))
                island.Store(children.Key, child);
        }
    }

    private void Conceive(Offspring offspring, MutationTask task, RandomStream random)
    {
        PopulationStore population = nursery.Island.Population;
        PlanView mother = population[task.Individual];
        int mate = fathers[random.Below(fathers.Count)];
        mate = mate == task.Individual ? fathers[(fathers.IndexOf(mate) + 1) % fathers.Count] : mate;
        offspring.Conceive(mother);
        offspring.Father.Read(population[mate]);

        // Mending a child takes penalties, and those would only stand in the way of a plan that leaves customers out.
        bool complete = population.Scores[task.Individual].Missing == 0;
        int start = complete && !random.Percent(ReheatPercent) ? offspring.AnyDifference(ref random) : -1;
        if (start < 0)
        {
            offspring.Seams.Add(!complete && random.Percent(50) ? mother.Unserved[random.Below(mother.Unserved.Length)] : random.Below(nursery.Tables.Customers));
        }
        else if (random.Percent(EdgePercent) || offspring.Father.Route[start] < 0)
        {
            EdgeAssembly.Cross(offspring, mother, start, ref random);
        }
        else
        {
            RouteExchange.Cross(offspring, mother, population[mate], start, 1 + random.Below(MostRoutesExchanged), nursery.Tables.FewestVehiclesFirst || random.Percent(50));
        }

        offspring.Deliver(mother, task, halo: start < 0 ? ReheatedNeighbours : SeamNeighbours, Region);
        task.Fills = nursery.MissingIn(task.Input.View) > 0;
        task.Strict = task.Before.Missing > 0;
        offspring.AddSpares(mother, task, task.Strict ? nursery.SparesWanted(task.Input.View) : nursery.SparesWanted(default), ref random);
        nursery.Configure(task, TaskMode.Improve, sizing.ChildSteps, nursery.Tables.FewestVehiclesFirst ? HotWithFewestVehicles : Hot, Cold, random);
    }
}
