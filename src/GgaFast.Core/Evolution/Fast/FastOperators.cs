using GgaFast.Evolution.Stages;
using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Start;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Evolution.Fast;

/// <summary>The tuned operators on one island: a list of stages, of which the first that has work takes each generation.</summary>
internal sealed class FastOperators : IOperators
{
    private readonly TaskPlanner planner;
    private readonly Starts starts;
    private readonly InitialPopulation initialPopulation;
    private readonly FleetTrimming trimming;
    private readonly Immigration immigration;
    private readonly IStage[] stages;
    private readonly IStateful[] stateful;
    private IStage? stage;

    public FastOperators(TaskPlanner planner, FastSizing sizing)
    {
        this.planner = planner;
        var insertion = new InsertionAttempts(planner);
        var minimisation = new RouteMinimisation(planner, insertion);
        initialPopulation = new(planner, sizing, minimisation);
        trimming = new(planner, sizing, insertion, initialPopulation);
        stages =
        [
            new LongRoutes(planner),
            minimisation,
            new FleetMatching(planner, sizing, insertion, initialPopulation),
            trimming,
            initialPopulation,
            new Recombination(planner, initialPopulation),
        ];

        stateful = [planner, insertion, .. stages];
        starts = new(planner, sizing);
        immigration = new(planner, sizing, initialPopulation);
    }

    public string? Stage => stage?.Switch.Name;

    public bool IsSettled => initialPopulation.HasResult || stage is LongRoutes;

    public bool HasOptimum => ExactStart.Applies(planner.Problem) && planner.Problem.Model.Balances.Count == 0;

    public void Start(RandomStream random, Deadline deadline)
    {
        Island island = planner.Island;
        planner.Deadline = deadline;
        starts.TryExact();
        if (island.Population.Holds(island.Own.Lower))
            return;

        starts.Build([island.Own.Lower], _ => random);
        trimming.AdmitFirstStart();
    }

    public void AdoptPopulation() => initialPopulation.Adopt();

    public void Select(Generation generation)
    {
        immigration.Tend(generation);
        planner.BeginGeneration();
        stage = Array.Find(stages, each => planner.Tuning[each.Switch] && each.TrySelect(generation));
    }

    /// <summary>A task is empty if every operator that could have filled it is off.</summary>
    public IReadOnlyList<MutationTask> Cross(Generation generation)
    {
        stage?.PlanTasks(generation);
        return [.. planner.Tasks.Where(task => task.Input.View.Size > 0)];
    }

    public IReadOnlyList<MutationTask> MutateAgain() => stage?.PlanFurtherTasks() ?? [];

    public void Replace(Generation generation)
    {
        stage?.Replace(generation);
        planner.LearnPenalties();
    }

    public void Save(SavedState state) => Array.ForEach(stateful, part => part.Save(state));

    public void Restore(SavedState state) => Array.ForEach(stateful, part => part.Restore(state));
}
