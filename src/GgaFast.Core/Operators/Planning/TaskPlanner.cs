using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Profiling;
using GgaFast.Randomness;
using GgaFast.Routing;
using GgaFast.Routing.Rules;

namespace GgaFast.Operators.Planning;

/// <summary>A plan that may take the place of an individual.</summary>
internal sealed record Mutant(int Individual, PlanBuilder Plan, Score Score)
{
    /// <summary>The results of tasks that were merged into it.</summary>
    public PlanBuilder[] Results { get; init; } = [];
}

/// <summary>The tasks of one island's generation, with the temperatures and penalties that all stages set them up from.</summary>
internal sealed class TaskPlanner(Island island, IBackend backend) : IStateful
{
    /// <summary>Where the last tasks left their penalties. Zero until the first plan gives them a scale.</summary>
    private Penalties penalties;

    private readonly ResultMerger?[] mergers = new ResultMerger?[backend.Workers];
    private readonly TemperatureUnit unit = new(island.Problem);

    public Island Island => island;

    public SearchProblem Problem => island.Problem;

    public Tuning Tuning => Problem.Tuning;

    public IBackend Backend => backend;

    public SearchProfile Profile { get; init; } = SearchProfile.Off;

    /// <summary>When work on the host must stop.</summary>
    public Deadline Deadline { get; set; } = Deadline.None;

    public TaskList Tasks { get; } = new();

    /// <summary>For work outside <see cref="IBackend.ForEach"/>.</summary>
    public ResultMerger Merger => MergerOf(worker: 0);

    /// <summary>A few empty routes let a task open one. Under the fleet objective, only a missing customer may need one.</summary>
    public int UsualSpares
    {
        get
        {
            int forEachKind = Tuning[AnnealingParameters.SparesPerKind] * Problem.Kinds;
            return Problem.FewestVehiclesFirst ? 0 : Math.Min(1 + forEachKind, Tuning[AnnealingParameters.MostSpares]);
        }
    }

    /// <summary>Takes the scales of temperature and penalties from the best plan, so that they do not depend on the user's units.</summary>
    public void BeginGeneration()
    {
        Tasks.Clear();

        PlanView best = island.BestPlan;
        long cost = island.BestScore.Cost;
        foreach (int kind in best.Kinds)
            cost -= Problem.Price[Problem.DepotOf(kind)];
        foreach (int customer in best.Unserved)
            cost -= Problem.Price[customer];
        foreach (int customer in best.Visits)
            cost -= Problem.Bands.OwnCharge(customer);
        cost = Math.Max(0, cost);
        unit.Measure(best, cost);
        if (penalties == default)
            penalties = FirstPenalties(best, cost);
    }

    /// <summary>Completes a task whose routes are in place. Temperatures are in the <see cref="TemperatureUnit"/>.</summary>
    public void Configure(MutationTask task, TaskMode mode, int steps, double hot, double cold, RandomStream random)
    {
        task.Mode = mode;
        task.Steps = steps;
        task.Random = random;
        task.IsProfiled = Profile.IsOn;
        task.Penalties = penalties;
        double one = hot == 0 ? 0 : unit.Among(task.Input.View.Visits);
        task.FirstTemperature = hot * one;
        task.LastTemperature = cold * one;
    }

    /// <summary>How much a repaired child scores more than the routes of its parent that it would replace.</summary>
    public Score LossOf(MutationTask child) => Problem.Score(child.Output.View) - Problem.Score(child.Replaced.View);

    /// <summary>Puts new routes into copies of their individuals, all at once.</summary>
    public Mutant[] Merge(IEnumerable<IGrouping<int, PlanBuilder>> routesByIndividual)
    {
        IGrouping<int, PlanBuilder>[] groups = [.. routesByIndividual];
        var mutants = new Mutant[groups.Length];
        backend.ForEach(groups.Length, (index, worker) =>
        {
            int individual = groups[index].Key;
            var plan = new PlanBuilder();
            ResultMerger merger = MergerOf(worker);
            plan.CopyFrom(merger.Merge(island.Population[individual], groups[index]));
            mutants[index] = new(individual, plan, Problem.Score(plan.View)) { Results = [.. merger.Taken] };
        });
        return mutants;
    }

    /// <summary>Takes the harmonic mean, which is not swayed by the few tasks that never became feasible.</summary>
    public void LearnPenalties()
    {
        double overload = 0;
        double warp = 0;
        int count = 0;
        foreach (MutationTask task in Tasks.From(0))
        {
            if (task.Strict || !task.Succeeded)
                continue;
            overload += 1.0 / task.Penalties.Overload;
            warp += 1.0 / task.Penalties.Warp;
            count++;
        }

        if (count > 0)
            penalties = new((long)Math.Ceiling(count / overload), (long)Math.Ceiling(count / warp));
    }

    public void Save(SavedState state)
    {
        state.PutWhole("penalties.overload", penalties.Overload);
        state.PutWhole("penalties.lateness", penalties.Warp);
    }

    public void Restore(SavedState state) =>
        penalties = new(state.Whole("penalties.overload"), state.Whole("penalties.lateness"));

    private ResultMerger MergerOf(int worker) => mergers[worker] ??= new(Problem);

    /// <summary>A unit of overload starts at a multiple of what the plan pays to carry one.</summary>
    private Penalties FirstPenalties(PlanView best, long cost)
    {
        const int One = 1 << Penalties.Shift;
        long load = 1;
        Cargo? cargo = Problem.Rules.Used.OfType<Cargo>().FirstOrDefault();
        foreach (int customer in best.Visits)
            load += cargo?.Loaded(customer) ?? Problem.Load[0][customer];
        long overload = (long)(Tuning[AnnealingParameters.FirstOverloadPenalty] * One * cost / load);
        long lateness = (long)(Tuning[AnnealingParameters.FirstLatenessPenalty] * One);
        return new(Math.Clamp(overload, One, 1 << 30), lateness);
    }
}
