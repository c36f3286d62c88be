using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Start;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Routing.Rules;

namespace GgaFast.Evolution.Stages;

/// <summary>
/// Takes vehicles out of each new start, where a further trip is cheaper than a vehicle. Annealing seldom does:
/// it would have to pay for several reloads before the last stop of a route, and so its fixed cost, is gone.
/// </summary>
internal sealed class FleetTrimming(
    TaskPlanner planner,
    FastSizing sizing,
    InsertionAttempts insertion,
    InitialPopulation initialPopulation
) : IStage
{
    /// <summary>After attempts that all needed less than this share of their steps, a tenth of the routes go at once.</summary>
    private const double EasyShare = 0.03;

    private readonly Island island = planner.Island;
    private readonly Tuning tuning = planner.Tuning;
    private readonly Starts starts = new(planner, sizing);
    private readonly bool pays = Pays(planner.Problem);

    /// <summary>The members of the cohort that this generation works on.</summary>
    private int[] members = [];

    /// <summary>The individuals before this one have been trimmed, or are being so.</summary>
    private int begunUpTo;
    private bool isFirstStartOwn;
    private bool wasEasy;
    private Phase phase;

    /// <summary>The cohort's least <see cref="Surplus"/> so far.</summary>
    private long leastSurplus;

    // These three are shares of the budget.
    private double patience;
    private double lastGain;
    private double latestEnd;

    private enum Phase
    {
        Idle,
        Trimming,

        /// <summary>For one generation, the customers who found no room have one vehicle back.</summary>
        Mending,

        /// <summary>For one more they may have any, since that one may not have suited them.</summary>
        Rescuing,
    }

    public Switch Switch => StageParameters.FleetTrimming;

    private bool IsBalanced => planner.Problem.Model.Balances.Count > 0;

    /// <summary>
    /// Trimming looks only at what is feasible, so it must not be free to drop, delay or hand over stops at a price. Under the fleet
    /// objective, other stages remove routes.
    /// </summary>
    public static bool Pays(SearchProblem problem)
    {
        if (!problem.HasReloads || problem.FewestVehiclesFirst)
            return false;

        bool hasOptionalStops = !Enumerable.Range(0, problem.Stops).All(problem.IsRequired);
        if (hasOptionalStops || Array.Exists(problem.Rules.Used, rule => rule is SoftWindows or Preferences))
            return false;

        VehicleType[] kinds = problem.Fleet.Kinds;
        double cheapestVehicle = kinds.Min(kind => kind.FixedCost);
        return kinds.Any(kind => kind.MayReload && UsualStop.CostOfTrip(problem.Model, kind) < cheapestVehicle);
    }

    /// <summary>The first individual is the search's own start. A plan that the user gave is not trimmed.</summary>
    public void AdmitFirstStart() => isFirstStartOwn = true;

    public bool TrySelect(Generation generation)
    {
        if (!pays || island.BestScore.Missing > 0 || !initialPopulation.AwaitsCohort || planner.Deadline.Passed)
            return false;

        Segment cohort = initialPopulation.Cohort;
        members = [.. Enumerable.Range(cohort.Lower, cohort.Count)];
        if (cohort.Lower >= begunUpTo)
            Begin(cohort, generation);
        else
            phase = NextPhase(generation.Progress);

        members = Array.FindAll(members, HasWork);
        return members.Length > 0;
    }

    public void PlanTasks(Generation generation)
    {
        foreach (int member in members.Where(IsComplete))
        {
            PlanView plan = island.Population[member];
            int dissolved = wasEasy ? FastSizing.DivideUp(plan.RouteCount, 10) : 1;
            island.Store(member, InsertionAttempts.CutDown(plan, plan.RouteCount - dissolved));
        }

        double temperature = tuning[StageParameters.MinimisationTemperature];
        insertion.PlanAttempts(members, VehiclesOf, temperature, generation);
    }

    public void Replace(Generation generation)
    {
        foreach (int member in members)
            insertion.TakeBestAttempt(member);
        wasEasy = planner.Tasks.All(task => task.Succeeded && task.Moves < EasyShare * task.Steps);
    }

    public void Save(SavedState state)
    {
        state.PutWhole("fleet-trimming.begun-up-to", begunUpTo);
        state.PutFlag("fleet-trimming.is-first-start-own", isFirstStartOwn);
        state.PutFlag("fleet-trimming.was-easy", wasEasy);
        state.PutWhole("fleet-trimming.phase", (long)phase);
        state.PutWhole("fleet-trimming.least-surplus", leastSurplus);
        state.PutReal("fleet-trimming.patience", patience);
        state.PutReal("fleet-trimming.last-gain", lastGain);
        state.PutReal("fleet-trimming.latest-end", latestEnd);
    }

    public void Restore(SavedState state)
    {
        begunUpTo = (int)state.Whole("fleet-trimming.begun-up-to");
        isFirstStartOwn = state.Flag("fleet-trimming.is-first-start-own");
        wasEasy = state.Flag("fleet-trimming.was-easy");
        phase = (Phase)state.Whole("fleet-trimming.phase");
        leastSurplus = state.Whole("fleet-trimming.least-surplus");
        patience = state.Real("fleet-trimming.patience");
        lastGain = state.Real("fleet-trimming.last-gain");
        latestEnd = state.Real("fleet-trimming.latest-end");
    }

    private void Begin(Segment cohort, Generation generation)
    {
        begunUpTo = cohort.End;
        phase = IsSpared(cohort) || HasTightBalance() ? Phase.Idle : Phase.Trimming;
        if (phase == Phase.Idle)
            return;

        int[] unborn = Array.FindAll(members, member => !island.Population.Holds(member));
        if (unborn.Length > 0)
            starts.Build(unborn, generation.Random.Fork(-1).Fork);

        double cohortsTime = initialPopulation.TimeOfCohort(generation);
        wasEasy = false;
        leastSurplus = long.MaxValue;
        patience = tuning[StageParameters.TrimmingPatience] * cohortsTime;
        lastGain = generation.Progress;
        latestEnd = generation.Progress + (tuning[StageParameters.TrimmingTimeShare] * cohortsTime);
    }

    /// <summary>Some cohorts keep their vehicles, so that costs decide between the two kinds of plan.</summary>
    private bool IsSpared(Segment cohort)
    {
        int number = 1 + ((cohort.Lower - island.Own.Lower) / sizing.Cohort);
        return number == 1 ? !isFirstStartOwn : number % tuning[StageParameters.TrimmingSparedPeriod] == 0;
    }

    /// <summary>A small spread is met only by a fleet with much room, and it matters more than the cost.</summary>
    private bool HasTightBalance()
    {
        if (!IsBalanced)
            return false;

        PlanReport report = Verifier.Verify(planner.Problem.Model, planner.Problem.ToPlan(island.BestPlan));
        double tightShare = tuning[BalanceParameters.TightShare];
        return report.Spreads.Any(spread =>
            spread.Balance.Spread < tightShare * spread.Amounts.DefaultIfEmpty().Average()
        );
    }

    private Phase NextPhase(double progress)
    {
        if (phase != Phase.Trimming)
            return phase == Phase.Mending ? Phase.Rescuing : Phase.Idle;

        // A packed fleet cannot even out its routes, so a balance ends the trimming at the first route that does not go at once.
        if (IsBalanced && members.Any(member => island.Population.Holds(member) && !IsComplete(member)))
            return Phase.Mending;

        long surplus = members.Where(island.Population.Holds).Sum(Surplus);
        if (surplus < leastSurplus)
        {
            leastSurplus = surplus;
            lastGain = progress;
        }

        bool hasTime = progress < Math.Min(latestEnd, lastGain + patience);
        return hasTime ? Phase.Trimming : Phase.Mending;
    }

    /// <summary>Falls with each route that goes, and then with each of its customers who finds room.</summary>
    private long Surplus(int member)
    {
        PlanView plan = island.Population[member];
        return ((long)plan.RouteCount * planner.Problem.Customers) + planner.Problem.MissingIn(plan);
    }

    private int VehiclesOf(int member) =>
        phase switch
        {
            Phase.Trimming => island.Population[member].RouteCount,
            Phase.Mending => island.Population[member].RouteCount + 1,
            _ => planner.Problem.Fleet.MostRoutes,
        };

    private bool HasWork(int member)
    {
        if (phase == Phase.Idle || !island.Population.Holds(member))
            return false;
        return !IsComplete(member) || (phase == Phase.Trimming && island.Population[member].RouteCount > 1);
    }

    private bool IsComplete(int member) => island.Population.Scores[member].Missing == 0;
}
