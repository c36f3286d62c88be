using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Scaling;

namespace GgaFast.Operators.Fast;

/// <summary>
/// Fits the required customers into too few vehicles: those of a start that left some out, or, under the fleet objective,
/// one fewer than the best plan has. It is SISR's fleet minimisation. A customer weighs more the longer it is left out, so
/// the hard ones get in and the easy ones come out. Every lane tries from the same plan, and the best attempt goes on.
/// </summary>
internal sealed class RouteMinimisation(TaskPlanner planner) : IStage, IRemembers
{
    /// <summary>The most customers in one attempt, which bounds its matrix.</summary>
    private const int MostCustomers = 1000;

    /// <summary>The share of the budget after which the rest goes to distance.</summary>
    private const double LatestEnd = 0.55;

    /// <summary>Short routes leave more room, so cost still counts, but not so much as to freeze the search.</summary>
    private const double Temperature = 1;

    /// <summary>
    /// What a customer weighs before any absence, in steps. With less, one that is hard to fit is soon traded for dozens of others,
    /// and a short run does not get those back in.
    /// </summary>
    private const int FirstWeight = 20_000;

    private const int NoTarget = -1;

    private readonly Island island = planner.Island;
    private readonly SearchProblem problem = planner.Problem;
    private readonly int capacityBound = Vehicles.Fewest(planner.Problem);
    private Offspring? offspring;

    /// <summary>The number of vehicles being tried; zero before the first attempt.</summary>
    private int target;
    private int fewestMissing;

    /// <summary>The progress at which the attempt began, or last left fewer customers out than ever.</summary>
    private double lastGain;
    private bool isOver;
    private int[] absences = [];

    /// <summary>The progress at which this stage gave way to the others.</summary>
    public double EndedAt { get; private set; }

    /// <summary>The share of the budget to go on without a gain. An attempt that is nearly done deserves more.</summary>
    private double Patience => fewestMissing <= 3 ? 0.3 : 0.1;

    /// <summary>Starts the next attempt if the last one has succeeded, here or on another island.</summary>
    public bool TrySelect(Generation generation)
    {
        if (isOver)
            return false;
        int wanted = NextTarget();
        if (wanted >= capacityBound && wanted > 0 && wanted != target)
            BeginAttempt(wanted, generation);
        bool isAttempting = wanted == target && wanted > 0;
        bool isOutOfTime = generation.Progress >= LatestEnd || generation.Progress > lastGain + Patience;
        EndedAt = generation.Progress;
        isOver = !isAttempting || isOutOfTime;
        return !isOver;
    }

    public void PlanTasks(Generation generation)
    {
        for (int lane = 0; lane < generation.Lanes; lane++)
            PlanTask((int)(generation.Steps / generation.Lanes), generation.Random.Fork(lane));
    }

    public void Replace(Generation generation)
    {
        MutationTask? best = planner
            .Tasks.Where(task => task.Succeeded)
            .MinBy(task => task.Output.Unserved.Sum(customer => (long)task.Absences[customer]));
        if (best is null)
            return;
        absences = best.Absences;
        island.Store(island.Working, planner.Merger.Merge(island.Population[island.Working], [best]));
        int missing = problem.MissingIn(island.Population[island.Working]);
        if (missing < fewestMissing)
        {
            fewestMissing = missing;
            lastGain = generation.Progress;
        }

        island.Copy(island.Own.Lower, missing == 0 ? island.Working : island.Best);
    }

    public void Save(List<long> memory)
    {
        memory.Add(isOver ? 1 : 0);
        memory.Add(target);
        memory.Add(fewestMissing);
        memory.Add(BitConverter.DoubleToInt64Bits(lastGain));
        memory.Add(BitConverter.DoubleToInt64Bits(EndedAt));
        if (!isOver)
            memory.AddRange(absences.Select(count => (long)count));
    }

    /// <summary>The absence counters take the rest of the memory.</summary>
    public void Restore(Queue<long> memory)
    {
        isOver = memory.Dequeue() != 0;
        target = (int)memory.Dequeue();
        fewestMissing = (int)memory.Dequeue();
        lastGain = BitConverter.Int64BitsToDouble(memory.Dequeue());
        EndedAt = BitConverter.Int64BitsToDouble(memory.Dequeue());
        absences = [.. memory.Select(count => (int)count)];
    }

    private int NextTarget()
    {
        if (island.BestScore.Missing > 0)
            return problem.Fleet.MostRoutes;
        return problem.FewestVehiclesFirst ? island.BestPlan.RouteCount - 1 : NoTarget;
    }

    /// <summary>Dissolves the best plan's smallest route, unless that plan is itself incomplete.</summary>
    private void BeginAttempt(int vehicles, Generation generation)
    {
        PlanView best = island.BestPlan;
        int smallest = 0;
        for (int route = 1; route < best.RouteCount; route++)
            smallest = best.Route(route).Length < best.Route(smallest).Length ? route : smallest;
        var plan = new PlanBuilder();
        for (int route = 0; route < best.RouteCount; route++)
        {
            if (route == smallest && best.RouteCount > vehicles)
                plan.Unserved.AddRange(best.Route(route));
            else
                plan.AddRoute(best.Kinds[route], best.Route(route));
        }

        plan.Unserved.AddRange(best.Unserved);
        island.Store(island.Working, plan.View);
        target = vehicles;
        lastGain = generation.Progress;
        fewestMissing = int.MaxValue;
        // Those who were hard to fit in with one vehicle more are so still.
        if (absences.Length == 0)
            absences = Array.ConvertAll(problem.Weight, weight => weight > 0 ? FirstWeight : 0);
    }

    /// <summary>A task on the whole plan, or on the routes around its missing customers if it is large.</summary>
    private void PlanTask(int steps, RandomStream random)
    {
        PlanView plan = island.Population[island.Working];
        offspring ??= new(problem);
        offspring.StartFrom(plan);
        foreach (int customer in plan.Unserved)
        {
            if (problem.IsRequired(customer) && offspring.Seams.Count < MostCustomers / 4)
                offspring.Seams.Add(customer);
        }

        if (problem.Customers <= MostCustomers)
        {
            for (int customer = 0; customer < problem.Customers; customer++)
                offspring.Include(plan, customer);
        }

        MutationTask task = planner.Tasks.Add(island.Working);
        offspring.WriteTask(plan, task, focusNeighbours: 0, MostCustomers);
        offspring.AddSpares(plan, task, Math.Min(target - plan.RouteCount, offspring.Seams.Count), ref random);
        task.Focus.Clear();
        task.Strict = true;
        task.InsertsMissing = true;
        task.MayEndEarly = true;
        task.Absences = [.. absences];
        planner.Configure(task, TaskMode.MinimiseRoutes, steps, Temperature, Temperature, random);
    }
}
