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
internal sealed class Recombination(TaskPlanner planner, InitialPopulation population, ISurvival survival) : IStage
{
    private readonly Island island = planner.Island;
    private readonly ParentSelection selection = new(planner.Island);
    private readonly Crossovers crossovers = new(planner.Problem);
    private readonly Reheat reheat = new(planner.Tuning);
    private readonly ChildRepair repair = new(planner);
    private readonly ChildLedger ledger = new(planner.Profile);
    private readonly Offspring?[] childOfWorker = new Offspring?[planner.Backend.Workers];

    public Switch Switch => StageParameters.Recombination;

    public bool TrySelect(Generation generation)
    {
        ledger.BeginPhase();
        double timeLeft = population.TimeLeftAfterAnnealing(generation);
        selection.Select(population.Finished, timeLeft, onlyBest: !population.IsComplete, generation.Random.Fork(-1));
        ledger.EndSelection();
        return true;
    }

    public void PlanTasks(Generation generation)
    {
        ledger.BeginPhase();
        int children = (int)Math.Max(generation.TasksAtOnce, generation.Steps / repair.Steps);
        if (population.IsComplete)
            children = Math.Max(children, planner.Backend.TasksToFill(repair.Steps));
        for (int child = 0; child < children; child++)
            planner.Tasks.Add(selection.ParentOf(child));

        var operators = new string?[children];
        planner.Backend.ForEach(children, (child, worker) =>
            operators[child] = Breed(planner.Tasks[child], worker, generation.Random.Fork(child))
        );
        ledger.EndCrossover(operators);
    }

    public void Replace(Generation generation)
    {
        ledger.BeginPhase();
        Score?[] changes = survival.Admit(planner.Tasks);
        ledger.EndSurvival(planner.Tasks, changes);
    }

    /// <summary>Makes a child and plans its repair. Returns the operator that made it; null if all that could are off.</summary>
    private string? Breed(MutationTask task, int worker, RandomStream random)
    {
        PlanView parent = island.Population[task.Individual];
        Score score = island.Population.Scores[task.Individual];
        PlanView mate = island.Population[selection.MateOf(task.Individual, ref random)];
        Offspring child = childOfWorker[worker] ??= new(planner.Problem);
        child.StartFrom(parent);

        if (!reheat.Claims(score, ref random) && crossovers.Cross(child, parent, mate, ref random) is { } crossover)
        {
            repair.Plan(task, child, parent, repair.SeamNeighbours, random);
            return crossover.Weight.Name;
        }

        if (!reheat.IsOn)
            return null;
        reheat.MarkPatch(child, parent, score, ref random);
        repair.Plan(task, child, parent, reheat.Neighbours, random);
        return Reheat.Name;
    }
}
