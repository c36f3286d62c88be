using GgaFast.Evolution.Stages;
using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Start;
using GgaFast.Population;
using GgaFast.Randomness;

namespace GgaFast.Evolution.Fast;

/// <summary>
/// The tuned operators on one island. A run minimises routes, brings new individuals to that fleet and anneals them, and then
/// recombines them.
/// </summary>
internal sealed class FastOperators : IOperators
{
    private readonly TaskPlanner planner;
    private readonly InitialPopulation initialPopulation;
    private readonly Immigration immigration;
    private readonly IStage[] stages;

    /// <summary>In the order in which checkpoints hold their memory.</summary>
    private readonly IRemembers[] remembering;
    private IStage stage;

    public FastOperators(Island island, FastSizing sizing, IBackend backend)
    {
        planner = new(island, backend);
        var insertion = new InsertionAttempts(planner);
        var minimisation = new RouteMinimisation(planner, insertion);
        initialPopulation = new(planner, sizing, minimisation);
        immigration = new(planner, sizing, initialPopulation);
        var matching = new FleetMatching(planner, sizing, insertion, initialPopulation);
        stages =
        [
            new LongRoutes(planner),
            minimisation,
            matching,
            initialPopulation,
            new Recombination(planner, sizing, minimisation, initialPopulation),
        ];
        remembering = [planner, initialPopulation, minimisation, matching, insertion];
        stage = minimisation;
    }

    public bool IsSettled => initialPopulation.HasResult || stage is LongRoutes;

    public bool HasOptimum => ExactStart.IsAffordable(planner.Problem);

    public void Start(RandomStream random, Deadline deadline)
    {
        Island island = planner.Island;
        planner.Deadline = deadline;
        if (ExactStart.IsAffordable(island.Problem))
            island.Store(island.Best, ExactStart.Build(island.Problem).View);
        if (!island.Population.Holds(island.Own.Lower))
            initialPopulation.Start([island.Own.Lower], _ => random);
    }

    public void AdoptPopulation() => initialPopulation.Adopt();

    public void Select(Generation generation)
    {
        immigration.Tend(generation);
        planner.BeginGeneration();
        stage = stages.First(each => each.TrySelect(generation));
    }

    public IReadOnlyList<MutationTask> Cross(Generation generation)
    {
        stage.PlanTasks(generation);
        return planner.Tasks;
    }

    public void Replace(Generation generation)
    {
        stage.Replace(generation);
        planner.LearnPenalties();
    }

    public void Save(List<long> memory) => Array.ForEach(remembering, part => part.Save(memory));

    public void Restore(Queue<long> memory) => Array.ForEach(remembering, part => part.Restore(memory));
}
