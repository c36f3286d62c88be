using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Fits the required customers into too few vehicles: those of a start that left some out, or, under the fleet objective,
/// one fewer than the best plan has. All attempts of a generation start from the same plan, and the best goes on.
/// </summary>
internal sealed class RouteMinimisation(TaskPlanner planner, InsertionAttempts insertion) : IStage, IRemembers
{
    /// <summary>The share of the budget after which the rest goes to distance.</summary>
    private const double LatestEnd = 0.55;

    /// <summary>Short routes leave more room, so cost still counts, but not so much as to freeze the search.</summary>
    private const double Temperature = 1;

    private const int NoTarget = -1;

    private readonly Island island = planner.Island;
    private readonly SearchProblem problem = planner.Problem;
    private readonly int capacityBound = Vehicles.Fewest(planner.Problem);

    /// <summary>The number of vehicles being tried; zero before the first attempt.</summary>
    private int target;
    private int fewestMissing;

    /// <summary>The progress at which the attempt began, or last left fewer customers out than ever.</summary>
    private double lastGain;
    private bool isOver;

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
        int steps = (int)(generation.Steps / generation.TasksAtOnce);
        for (int attempt = 0; attempt < generation.TasksAtOnce; attempt++)
            insertion.PlanAttempt(island.Working, target, steps, Temperature, generation.Random.Fork(attempt));
    }

    public void Replace(Generation generation)
    {
        if (!insertion.TakeBestAttempt(island.Working))
            return;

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
    }

    public void Restore(Queue<long> memory)
    {
        isOver = memory.Dequeue() != 0;
        target = (int)memory.Dequeue();
        fewestMissing = (int)memory.Dequeue();
        lastGain = BitConverter.Int64BitsToDouble(memory.Dequeue());
        EndedAt = BitConverter.Int64BitsToDouble(memory.Dequeue());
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
        island.Store(island.Working, InsertionAttempts.CutDown(island.BestPlan, vehicles));
        target = vehicles;
        lastGain = generation.Progress;
        fewestMissing = int.MaxValue;
    }
}
