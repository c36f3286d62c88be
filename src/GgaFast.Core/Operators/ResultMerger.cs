using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Population;

namespace GgaFast.Operators;

/// <summary>Puts the results of tasks in place of the routes that they started from.</summary>
internal sealed class ResultMerger(ScaledProblem problem)
{
    private readonly bool[] isClaimed = new bool[problem.Customers];
    private readonly int[] free = new int[problem.Kinds];
    private readonly PlanBuilder merged = new();

    /// <summary>The results that the last merge took.</summary>
    public List<PlanBuilder> Taken { get; } = [];

    /// <summary>
    /// The changed individual, valid until the next call. A result is passed over if an earlier one has any of its
    /// customers, or took the vehicles that it needs.
    /// </summary>
    public PlanView Merge(PlanView individual, IEnumerable<MutationTask> tasks) =>
        Merge(individual, tasks.Where(task => task.Succeeded).Select(task => task.Output));

    public PlanView Merge(PlanView individual, IEnumerable<PlanBuilder> results)
    {
        merged.Clear();
        Taken.Clear();
        Array.Clear(isClaimed);
        Vehicles.CountFree(problem, individual, free);
        foreach (PlanBuilder result in results)
        {
            if (!TryTake(individual, result.View))
                continue;
            merged.Add(result.View);
            Taken.Add(result);
        }

        for (int route = 0; route < individual.RouteCount; route++)
        {
            if (!IsReplaced(individual, route))
                merged.AddRoute(individual.Kinds[route], individual.Route(route));
        }

        foreach (int customer in individual.Unserved)
        {
            if (!isClaimed[customer])
                merged.Unserved.Add(customer);
        }

        return merged.View;
    }

    private bool TryTake(PlanView individual, PlanView result)
    {
        if (AnyClaimed(result.Visits) || AnyClaimed(result.Unserved))
            return false;
        Mark(individual, result, take: true);
        bool lacksVehicles = free.AsSpan().ContainsAnyInRange(int.MinValue, -1);
        if (lacksVehicles)
            Mark(individual, result, take: false);
        return !lacksVehicles;
    }

    private bool AnyClaimed(ReadOnlySpan<int> customers)
    {
        foreach (int customer in customers)
        {
            if (isClaimed[customer])
                return true;
        }

        return false;
    }

    /// <summary>Takes a result's customers and vehicles, or gives them back.</summary>
    private void Mark(PlanView individual, PlanView result, bool take)
    {
        CountReplacedAsFree(individual, -1);
        foreach (int customer in result.Visits)
            isClaimed[customer] = take;
        foreach (int customer in result.Unserved)
            isClaimed[customer] = take;
        foreach (int kind in result.Kinds)
            free[kind] += take ? -1 : 1;
        CountReplacedAsFree(individual, 1);
    }

    private void CountReplacedAsFree(PlanView individual, int sign)
    {
        for (int route = 0; route < individual.RouteCount; route++)
            free[individual.Kinds[route]] += IsReplaced(individual, route) ? sign : 0;
    }

    /// <summary>A task has whole routes, so the first customer speaks for all.</summary>
    private bool IsReplaced(PlanView individual, int route) => isClaimed[individual.Route(route)[0]];
}
