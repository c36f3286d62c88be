using GgaFast.Evolution;
using GgaFast.Population;
using GgaFast.Tasks;

namespace GgaFast.Operators.Fast;

/// <summary>
/// Fits the required customers into too few vehicles: those of a start that left some out, or, under the fleet objective,
/// one fewer than the best plan has. It is SISR's fleet minimisation. A customer weighs more the longer it is left out, so
/// the hard ones get in and the easy ones come out. Every lane tries from the same plan, and the best attempt goes on.
/// </summary>
internal sealed class Squeezing(Nursery nursery)
{
    /// <summary>The most customers in one attempt, which bounds its matrix.</summary>
    private const int MostCustomers = 1000;

    /// <summary>The share of the budget after which the rest goes to distance.</summary>
    private const double LatestEnd = 0.55;

    /// <summary>In costs per visit. Short routes leave more room, so cost still counts, but not so much as to freeze the search.</summary>
    private const double Temperature = 1;

    private readonly int fewest = Vehicles.Fewest(nursery.Tables);
    private Offspring? offspring;

    /// <summary>The number of vehicles being tried; zero before the first attempt.</summary>
    public int Target { get; set; }

    /// <summary>The progress at which the attempt began, or last left fewer customers out than ever.</summary>
    public double LastGain { get; set; }

    public int FewestMissing { get; set; }

    public bool GivenUp { get; set; }

    /// <summary>The progress at which the squeeze gave way to the other stages.</summary>
    public double EndedAt { get; set; }

    public int[] Absences { get; set; } = [];

    /// <summary>Whether this generation is the squeeze's. Starts the next attempt if the last one has succeeded, here or on another island.</summary>
    public bool Continues(Generation generation)
    {
        if (GivenUp)
            return false;
        Island island = nursery.Island;
        Score best = island.Population.Scores[island.Best];
        int target = best.Missing > 0 ? nursery.Tables.Fleet.MostRoutes : nursery.Tables.FewestVehiclesFirst ? island.Population[island.Best].RouteCount - 1 : -1;
        if (target >= fewest && target > 0 && target != Target)
            BeginAttempt(target, generation);
        double patience = FewestMissing <= 3 ? 0.3 : 0.1;
        EndedAt = generation.Progress;
        GivenUp = target != Target || target <= 0 || generation.Progress >= LatestEnd || generation.Progress > LastGain + patience;
        return !GivenUp;
    }

    public void Plan(Generation generation)
    {
        PlanView plan = nursery.Island.Population[nursery.Island.Working];
        offspring ??= new(nursery.Tables);
        for (int lane = 0; lane < generation.Lanes; lane++)
        {
            RandomStream random = generation.Random.Fork(lane);
            MutationTask task = nursery.Tasks.Add(nursery.Island.Working);
            offspring.Conceive(plan);
            foreach (int customer in plan.Unserved)
            {
                if (nursery.Tables.Weight[customer] > 0 && offspring.Seams.Count < MostCustomers / 4)
                    offspring.Seams.Add(customer);
            }

            for (int customer = 0; nursery.Tables.Customers <= MostCustomers && customer < nursery.Tables.Customers; customer++)
                offspring.Include(plan, customer);
            offspring.Deliver(plan, task, halo: 0, MostCustomers);
            offspring.AddSpares(plan, task, Math.Min(Target - plan.RouteCount, offspring.Seams.Count), ref random);
            task.Focus.Clear();
            (task.Strict, task.Fills, task.Elastic, task.Absences) = (true, true, true, [.. Absences]);
            nursery.Configure(task, TaskMode.Squeeze, (int)(generation.Steps / generation.Lanes), Temperature, Temperature, random);
        }
    }

    public void Replace(Generation generation)
    {
        Island island = nursery.Island;
        MutationTask? best = nursery.Tasks.Where(task => task.Succeeded).MinBy(task => task.Output.Unserved.Sum(customer => (long)task.Absences[customer]));
        if (best is null)
            return;
        Absences = best.Absences;
        island.Store(island.Working, nursery.Merge(island.Population[island.Working], [best]));
        int missing = nursery.MissingIn(island.Population[island.Working]);
        if (missing < FewestMissing)
            (FewestMissing, LastGain) = (missing, generation.Progress);
        island.Population.Copy(island.Own.Lower, island.Population, missing == 0 ? island.Working : island.Best);
    }

    /// <summary>Dissolves the best plan's smallest route, unless that plan is itself incomplete.</summary>
    private void BeginAttempt(int target, Generation generation)
    {
        Island island = nursery.Island;
        PlanView best = island.Population[island.Best];
        int smallest = 0;
        for (int route = 1; route < best.RouteCount; route++)
            smallest = best.Route(route).Length < best.Route(smallest).Length ? route : smallest;
        var plan = new Draft();
        for (int route = 0; route < best.RouteCount; route++)
        {
            if (route == smallest && best.RouteCount > target)
                plan.Unserved.AddRange(best.Route(route));
            else
                plan.AddRoute(best.Kinds[route], best.Route(route));
        }

        plan.Unserved.AddRange(best.Unserved);
        island.Store(island.Working, plan.View);
        (Target, LastGain, FewestMissing) = (target, generation.Progress, int.MaxValue);
        Absences = Array.ConvertAll(nursery.Tables.Weight, Math.Sign);
    }
}
