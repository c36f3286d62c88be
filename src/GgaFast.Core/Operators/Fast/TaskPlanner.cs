using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Scaling;

namespace GgaFast.Operators.Fast;

/// <summary>The tasks of one island's generation, with the temperatures and penalties that all stages set them up from.</summary>
internal sealed class TaskPlanner(Island island, IBackend backend) : IRemembers
{
    /// <summary>More empty routes in a task let it choose among more kinds, and slow its scans.</summary>
    private const int MostSpares = 24;

    /// <summary>Where the last tasks left their penalties. Zero until the first plan gives them a scale.</summary>
    private Penalties penalties;

    /// <summary>The unit of temperature: what the best plan's routes cost for each customer, without fixed costs.</summary>
    private double costPerVisit = 1;

    public Island Island => island;

    public SearchProblem Problem => island.Problem;

    public IBackend Backend => backend;

    /// <summary>When work on the host must stop.</summary>
    public Deadline Deadline { get; set; } = Deadline.None;

    public TaskList Tasks { get; } = new();

    public ResultMerger Merger { get; } = new(island.Problem);

    /// <summary>A few empty routes let a task open one. Under the fleet objective, only a missing customer may need one.</summary>
    public int UsualSpares => Problem.FewestVehiclesFirst ? 0 : Math.Min(1 + (2 * Problem.Kinds), MostSpares);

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
        costPerVisit = best.Visits.IsEmpty ? Problem.Price.Max() + 1.0 : (cost + 1.0) / best.Visits.Length;
        if (penalties == default)
            penalties = FirstPenalties(best, cost);
    }

    /// <summary>Completes a task whose routes are in place. Temperatures are in costs per visit.</summary>
    public void Configure(MutationTask task, TaskMode mode, int steps, double hot, double cold, RandomStream random)
    {
        task.Mode = mode;
        task.Steps = steps;
        task.Random = random;
        task.Penalties = penalties;
        task.FirstTemperature = hot * costPerVisit;
        task.LastTemperature = cold * costPerVisit;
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

    public void Save(List<long> memory)
    {
        memory.Add(penalties.Overload);
        memory.Add(penalties.Warp);
    }

    public void Restore(Queue<long> memory) => penalties = new(Overload: memory.Dequeue(), Warp: memory.Dequeue());

    /// <summary>A unit of overload starts at twice what the plan pays to carry one.</summary>
    private Penalties FirstPenalties(PlanView best, long cost)
    {
        const int One = 1 << Penalties.Shift;
        long load = 1;
        foreach (int customer in best.Visits)
            load += Problem.Day?.Cargo.Loaded(customer) ?? Problem.Load[0][customer];
        return new(Math.Clamp((long)(2.0 * One * cost / load), One, 1 << 30), 4 * One);
    }
}
