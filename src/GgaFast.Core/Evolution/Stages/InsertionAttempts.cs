using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Crossover;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Attempts to insert a plan's missing customers into a given number of vehicles, as SISR's fleet minimisation does. A customer
/// weighs more the longer it is left out, so the hard ones get in and the easy ones come out. Those who were hard to fit into
/// one plan are so in the next, so the weights last for the run.
/// </summary>
internal sealed class InsertionAttempts(TaskPlanner planner) : IStateful
{
    private readonly Island island = planner.Island;
    private readonly SearchProblem problem = planner.Problem;
    private readonly int mostCustomers = planner.Tuning[StageParameters.InsertionMostCustomers];
    private readonly int firstWeight = planner.Tuning[StageParameters.InsertionFirstWeight];
    private Offspring? offspring;
    private int[] absences = [];

    /// <summary>The plan without its smallest routes, down to <paramref name="vehicles"/>. Their customers are missing.</summary>
    public static PlanView CutDown(PlanView plan, int vehicles)
    {
        var sizes = new int[plan.RouteCount];
        for (int route = 0; route < plan.RouteCount; route++)
            sizes[route] = plan.Route(route).Length;
        IEnumerable<int> smallestFirst = Enumerable.Range(0, plan.RouteCount).OrderBy(route => sizes[route]);
        HashSet<int> dissolved = [.. smallestFirst.Take(plan.RouteCount - vehicles)];

        var rest = new PlanBuilder();
        for (int route = 0; route < plan.RouteCount; route++)
        {
            if (dissolved.Contains(route))
                rest.Unserved.AddRange(plan.Route(route));
            else
                rest.AddRoute(plan.Kinds[route], plan.Route(route));
        }

        rest.Unserved.AddRange(plan.Unserved);
        return rest.View;
    }

    /// <summary>Shares a generation among attempts on some individuals, each of which may use a given number of vehicles.</summary>
    public void PlanAttempts(
        IReadOnlyList<int> individuals,
        Func<int, int> vehiclesOf,
        double temperature,
        Generation generation
    )
    {
        int attempts = Math.Max(generation.TasksAtOnce, individuals.Count);
        int steps = (int)(generation.Steps / attempts);
        for (int attempt = 0; attempt < attempts; attempt++)
        {
            int individual = individuals[attempt % individuals.Count];
            PlanAttempt(individual, vehiclesOf(individual), steps, temperature, generation.Random.Fork(attempt));
        }
    }

    /// <summary>Adds a task on the whole individual, or on the routes around its missing customers if it is large.</summary>
    public void PlanAttempt(int individual, int vehicles, int steps, double temperature, RandomStream random)
    {
        PlanView plan = island.Population[individual];
        offspring ??= new(problem);
        offspring.StartFrom(plan);
        foreach (int customer in plan.Unserved)
        {
            if (problem.IsRequired(customer) && offspring.Seams.Count < mostCustomers / 4)
                offspring.Seams.Add(customer);
        }

        if (problem.Customers <= mostCustomers)
        {
            for (int customer = 0; customer < problem.Customers; customer++)
                offspring.Include(plan, customer);
        }

        if (absences.Length == 0)
            absences = FirstWeights(plan);

        MutationTask task = planner.Tasks.Add(individual);
        offspring.WriteTask(plan, task, focusNeighbours: 0, mostCustomers);
        offspring.AddSpares(plan, task, Math.Min(vehicles - plan.RouteCount, offspring.Seams.Count), ref random);
        task.Focus.Clear();
        task.Strict = true;
        task.InsertsMissing = true;
        task.MayEndEarly = true;
        task.Absences = [.. absences];
        planner.Configure(task, TaskMode.MinimiseRoutes, steps, temperature, temperature, random);
    }

    /// <summary>Replaces the individual by the attempt on it that leaves the least weight out; false if none has ended.</summary>
    public bool TakeBestAttempt(int individual)
    {
        MutationTask? best = planner
            .Tasks.Where(task => task.Individual == individual && task.Succeeded)
            .MinBy(task => task.Output.Unserved.Sum(customer => (long)task.Absences[customer]));
        if (best is null)
            return false;

        absences = best.Absences;
        island.Store(individual, planner.Merger.Merge(island.Population[individual], [best]));
        return true;
    }

    public void Save(SavedState state) => state.PutList("insertion.absences", absences);

    public void Restore(SavedState state) => absences = state.List("insertion.absences");

    /// <summary>
    /// Those who can ride only on the vehicles in use weigh a little more, and so go in first. Others would take their room, and to
    /// win it back an attempt moves any stop at any price.
    /// </summary>
    private int[] FirstWeights(PlanView plan)
    {
        int[] weights = Array.ConvertAll(problem.Weight, weight => weight > 0 ? firstWeight : 0);
        var free = new int[problem.Kinds];
        Vehicles.CountFree(problem, plan, free);
        VehicleType[] idle = [.. problem.Fleet.Kinds.Where((_, kind) => free[kind] > 0)];
        if (idle.Length == 0)
            return weights;

        foreach (int customer in plan.Unserved)
        {
            if (problem.IsRequired(customer) && !idle.Any(kind => kind.MayCallAt(problem.CustomerAt(customer))))
                weights[customer]++;
        }

        return weights;
    }
}
