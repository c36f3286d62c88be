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
    private readonly Offspring?[] workers = new Offspring?[nursery.Backend.Workers];
    private readonly List<int> fathers = [];
    private readonly List<int> mothers = [];

    public void Select(Generation generation)
    {
        Island island = nursery.Island;
        double left = Math.Clamp((1 - generation.Progress) / (1 - sizing.FoundingEnd), 0, 1);
        int count = Math.Max(2, (int)Math.Ceiling(island.Size * (1 - (Knob.Shrink / 100.0 * (1 - left)))));
        fathers.Clear();
        fathers.AddRange(Enumerable.Range(0, island.Size).Where(island.Population.Holds).OrderBy(individual => island.Population.Scores[individual]).Take(count));
        if (Knob.Log > 0 && generation.Number % Knob.Log == 0)
            Console.Error.WriteLine($"{generation.Progress:F2} {nursery.Penalties} " + string.Join(' ', fathers.Select(f => (int)(island.Population.Scores[f].Cost * nursery.Tables.Scales.CostStep))) + " | " + string.Join(' ', Enumerable.Range(0, 3).Select(k => $"{won[k]}/{tried[k]}:{gain[k] * nursery.Tables.Scales.CostStep:F0}")));
        mothers.Clear();
        mothers.AddRange(fathers.Where(island.Own.Contains));
        if (mothers.Count == 0)
        {
            // An island whose own line has dropped out carries on with the best.
            island.Population.Copy(island.Own.Lower, island.Population, island.Best);
            mothers.Add(island.Own.Lower);
        }
    }

    private readonly long[] won = new long[3], tried = new long[3], gain = new long[3];
    private readonly int[] kindOf = new int[10000];

    public void Cross(Generation generation)
    {
        int children = (int)Math.Max(generation.Lanes, generation.Steps / Knob.Child);
        for (int child = 0, first = generation.Random.Fork(-1).Below(mothers.Count); child < children; child++)
            nursery.Tasks.Add(mothers[(first + child) % mothers.Count]);
        nursery.Backend.ForEach(children, (child, worker) => kindOf[child] = Conceive(workers[worker] ??= new(nursery.Tables), nursery.Tasks[child], generation.Random.Fork(child)));
    }

    public void Replace()
    {
        Island island = nursery.Island;
        var gains = nursery.Tasks.Where(task => task.Succeeded)
            .Select(task => (Task: task, Change: nursery.Tables.Score(task.Output.View) - task.Before))
            .Where(child => child.Change < default(Score)).OrderBy(child => child.Change).ToLookup(child => child.Task.Individual, child => child.Task);
        for (int i = 0; Knob.Log > 0 && i < nursery.Tasks.Count; i++)
        {
            var t = nursery.Tasks[i]; tried[kindOf[i]]++;
            if (t.Succeeded && nursery.Tables.Score(t.Output.View) < t.Before) { won[kindOf[i]]++; gain[kindOf[i]] += t.Before.Cost - nursery.Tables.Score(t.Output.View).Cost; }
        }

        foreach (IGrouping<int, MutationTask> children in gains)
        {
            PlanView child = nursery.Merge(island.Population[children.Key], children);
            if (!island.Population.Scores[..island.Size].Contains(nursery.Tables.Score(child)))
                island.Store(children.Key, child);
        }
    }

    private int Conceive(Offspring offspring, MutationTask task, RandomStream random)
    {
        PopulationStore population = nursery.Island.Population;
        PlanView mother = population[task.Individual];
        int mate = fathers[random.Below(fathers.Count)];
        mate = mate == task.Individual ? fathers[(fathers.IndexOf(mate) + 1) % fathers.Count] : mate;
        offspring.Conceive(mother);
        offspring.Father.Read(population[mate]);

        // Mending a child takes penalties, and those would only stand in the way of a plan that leaves customers out.
        bool complete = population.Scores[task.Individual].Missing == 0;
        int start = complete && !random.Percent(Knob.Reheat) ? offspring.AnyDifference(ref random) : -1, kind = 0;
        if (start < 0)
        {
            offspring.Seams.Add(!complete && random.Percent(50) ? mother.Unserved[random.Below(mother.Unserved.Length)] : random.Below(nursery.Tables.Customers));
        }
        else if (random.Percent(Knob.Eax) || offspring.Father.Route[start] < 0)
        {
            kind = 1;
            for (int cycles = random.Below(Knob.Cycles); start >= 0; cycles--)
            {
                EdgeAssembly.Cross(offspring, mother, start, ref random);
                start = -1;
                for (int k = 0; k < 50 && cycles > 0 && start < 0 && offspring.Seams.Count > 0; k++)
                {
                    int c = nursery.Tables.Neighbours.Of(offspring.Seams[random.Below(offspring.Seams.Count)])[random.Below(Math.Min(10, nursery.Tables.Neighbours.Count))];
                    start = offspring.Child.Next[c] != offspring.Father.Next[c] ? c : -1;
                }
            }
            if (offspring.Seams.Count == 0) offspring.Seams.Add(random.Below(nursery.Tables.Customers));
        }
        else
        {
            kind = 2;
            RouteExchange.Cross(offspring, mother, population[mate], start, 1 + random.Below(Knob.Srex), nursery.Tables.FewestVehiclesFirst || random.Percent(50));
        }

        offspring.Deliver(mother, task, halo: kind == 0 ? 30 : 3, Knob.Region);
        task.Fills = nursery.MissingIn(task.Input.View) > 0;
        task.Strict = task.Before.Missing > 0;
        offspring.AddSpares(mother, task, task.Strict ? nursery.SparesWanted(task.Input.View) : nursery.SparesWanted(default), ref random);
        nursery.Configure(task, TaskMode.Improve, Knob.Child, Knob.ChildHot / 1000.0, Knob.ChildCold / 1000.0, random);
        return kind;
    }
}
