using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Selection;
using GgaFast.Operators.Survival;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// The genetic algorithm: select parents, cross them, repair the children, and let the best survive. It takes the interludes of the
/// initial population, and then the rest of the run.
/// </summary>
internal sealed class Recombination : IStage
{
    private readonly TaskPlanner planner;
    private readonly InitialPopulation population;
    private readonly Parents parents;
    private readonly ParentSelection selection;
    private readonly Breeder breeder;
    private readonly ChildRace race;
    private readonly Crowding crowding;
    private readonly ParentReplacement survival;
    private readonly ChildLedger ledger;

    public Recombination(TaskPlanner planner, InitialPopulation population)
    {
        this.planner = planner;
        this.population = population;
        var repair = new ChildRepair(planner);
        parents = new(planner.Island);
        selection = new(planner.Island);
        breeder = new(planner, repair);
        race = new(planner, repair);
        crowding = new(planner.Island, parents);
        survival = new(planner, crowding);
        ledger = new(planner.Profile);
    }

    public Switch Switch => StageParameters.Recombination;

    public bool TrySelect(Generation generation)
    {
        ledger.BeginPhase();
        double timeLeft = population.TimeLeftAfterAnnealing(generation);
        selection.Select(population.Finished, timeLeft, onlyBest: !population.IsComplete, generation.Random.Fork(-1));
        crowding.Narrow(population.IsComplete ? timeLeft : 0);
        ledger.EndSelection();
        return true;
    }

    /// <summary>A repair's steps are known only once its child is made, so children are made until they add up.</summary>
    public void PlanTasks(Generation generation)
    {
        ledger.BeginPhase();
        double steps = generation.Steps / race.StepsPerFirstStep;
        List<string?> operators = [];
        int children = generation.TasksAtOnce;
        while (children > 0)
        {
            operators.AddRange(Breed(children, generation.Random));
            children = ChildrenLacking(steps, operators.Count);
        }

        race.Begin(generation);
        ledger.EndCrossover([.. operators]);
    }

    public IReadOnlyList<MutationTask> PlanFurtherTasks()
    {
        ledger.EndRound(planner.Tasks);
        return race.NextRound();
    }

    public void Replace(Generation generation)
    {
        ledger.BeginPhase();
        Score?[] changes = survival.Admit(planner.Tasks);
        ledger.EndSurvival(changes);
    }

    public void Save(SavedState state) => crowding.Save(state);

    public void Restore(SavedState state) => crowding.Restore(state);

    /// <summary>By the mean of those that are made, and never more than treble their number, since a few say little.</summary>
    private int ChildrenLacking(double steps, int made)
    {
        double planned = planner.Tasks.Sum(task => (double)task.Steps);
        if (planned == 0)
            return 0;

        int wanted = (int)(made * steps / planned);
        if (population.IsComplete)
            wanted = Math.Max(wanted, planner.Backend.TasksToFill((int)(planned / made)));
        return Math.Min(wanted - made, 3 * made);
    }

    /// <summary>Adds so many children's tasks, and returns the operator that made each.</summary>
    private string?[] Breed(int count, RandomStream ofGeneration)
    {
        var couples = new Couple[count];
        for (int index = 0; index < count; index++)
        {
            int child = planner.Tasks.Count;
            RandomStream random = ofGeneration.Fork(child);
            int parent = selection.ParentOf(child);
            int mate = selection.MateOf(parent, ref random);
            couples[index] = new(planner.Tasks.Add(parent), parents[parent], parents[mate], random);
        }

        return breeder.Breed(couples);
    }
}
