using GgaFast.Evolution;
using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>What the stages of the fast algorithm share on one island: the tasks, how they are set up, and how results go back.</summary>
internal sealed class Nursery(Island island, IBackend backend)
{
    private readonly bool[] taken = new bool[island.Tables.Customers];
    private readonly int[] free = new int[island.Tables.Kinds];
    private readonly Draft merged = new();

    public Island Island => island;

    public SearchTables Tables => island.Tables;

    public IBackend Backend => backend;

    public TaskList Tasks { get; } = new();

    /// <summary>Where the last tasks left their penalties. Zero until the first plan gives them a scale.</summary>
    public Penalties Penalties { get; set; }

    /// <summary>The unit of temperature: what the best plan's routes cost for each customer, without fixed costs.</summary>
    public double CostPerVisit { get; private set; } = 1;

    /// <summary>Takes the scales of temperature and penalties from the best plan, so that they do not depend on the user's units.</summary>
    public void Calibrate()
    {
        PlanView best = island.Population[island.Best];
        long cost = island.Population.Scores[island.Best].Cost, load = 1;
        foreach (int kind in best.Kinds)
            cost -= Tables.Price[Tables.Customers + kind];
        foreach (int customer in best.Unserved)
            cost -= Tables.Price[customer];
        foreach (int customer in best.Visits)
            load += Tables.Load[0][customer];
        CostPerVisit = best.Visits.IsEmpty ? Tables.Price.Max() + 1.0 : (cost + 1.0) / best.Visits.Length;
        if (Penalties == default)
            Penalties = new(Math.Clamp((long)(2.0 * (1 << Penalties.Shift) * cost / load), 1 << Penalties.Shift, 1 << 30), 4 << Penalties.Shift);
    }

    /// <summary>Completes a task whose routes are in place. Temperatures are in costs per visit.</summary>
    public void Configure(MutationTask task, TaskMode mode, int steps, double hot, double cold, RandomStream random)
    {
        (task.Mode, task.Steps, task.Random, task.Penalties) = (mode, steps, random, Penalties);
        (task.FirstTemperature, task.LastTemperature) = (hot * CostPerVisit, cold * CostPerVisit);
    }

    public int MissingIn(PlanView plan)
    {
        int count = 0;
        foreach (int customer in plan.Unserved)
            count += Tables.Weight[customer] > 0 ? 1 : 0;
        return count;
    }

    /// <summary>A few empty routes let a task open one; more only slow its scans. Under the fleet objective, only the missing may need one.</summary>
    public int SparesWanted(PlanView plan) => MissingIn(plan) + (Tables.FewestVehiclesFirst ? 0 : Math.Min(1 + (2 * Tables.Kinds), 24));

    public void LearnPenalties()
    {
        double overload = 0, warp = 0, count = 0;
        foreach (MutationTask task in Tasks.From(0))
        {
            // The harmonic mean is not swayed by the few tasks that never became feasible.
            if (!task.Strict && task.Succeeded)
                (overload, warp, count) = (overload + (1.0 / task.Penalties.Overload), warp + (1.0 / task.Penalties.Warp), count + 1);
        }

        if (count > 0)
            Penalties = new((long)Math.Ceiling(count / overload), (long)Math.Ceiling(count / warp));
    }

    /// <summary>
    /// The individual with the results of the tasks in place of the routes that they started from. A result is passed over if
    /// an earlier one has any of its customers, or took the vehicles that it needs.
    /// </summary>
    public PlanView Merge(PlanView individual, IEnumerable<MutationTask> results)
    {
        merged.Clear();
        Array.Clear(taken);
        Vehicles.CountFree(Tables, individual, free);
        foreach (MutationTask task in results)
        {
            if (task.Succeeded && TryTake(individual, task.Output.View))
                merged.Add(task.Output.View);
        }

        for (int route = 0; route < individual.RouteCount; route++)
        {
            if (!taken[individual.Route(route)[0]])
                merged.AddRoute(individual.Kinds[route], individual.Route(route));
        }

        foreach (int customer in individual.Unserved)
        {
            if (!taken[customer])
                merged.Unserved.Add(customer);
        }

        return merged.View;
    }

    private bool TryTake(PlanView individual, PlanView result)
    {
        if (AnyTaken(result.Visits) || AnyTaken(result.Unserved))
            return false;
        Take(individual, result, true);
        if (free.AsSpan().IndexOfAnyInRange(int.MinValue, -1) < 0)
            return true;
        Take(individual, result, false);
        return false;
    }

    private bool AnyTaken(ReadOnlySpan<int> customers)
    {
        foreach (int customer in customers)
        {
            if (taken[customer])
                return true;
        }

        return false;
    }

    private void Take(PlanView individual, PlanView result, bool take)
    {
        CountReplaced(individual, -1);
        foreach (int customer in result.Visits)
            taken[customer] = take;
        foreach (int customer in result.Unserved)
            taken[customer] = take;
        foreach (int kind in result.Kinds)
            free[kind] += take ? -1 : 1;
        CountReplaced(individual, 1);
    }

    private void CountReplaced(PlanView individual, int sign)
    {
        for (int route = 0; route < individual.RouteCount; route++)
            free[individual.Kinds[route]] += taken[individual.Route(route)[0]] ? sign : 0;
    }
}
