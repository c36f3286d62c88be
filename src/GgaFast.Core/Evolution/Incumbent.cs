using GgaFast.Operators.Polish;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Evolution;

/// <summary>The best plan of a run, and the only way by which a plan leaves the search: through the verifier.</summary>
internal sealed class Incumbent
{
    private readonly SearchProblem problem;

    /// <summary>The prizes of the customers that no plan can serve, which the search does not see.</summary>
    private readonly double hopelessPrizes;

    private Score score = Score.None;

    /// <summary>Under a balance, the best plan that has been offered.</summary>
    private PlanReport? announced;

    /// <summary>
    /// Under a balance, a plan from outside whose routes have detours. However even they are, it counts as the least fair.
    /// </summary>
    private PlanReport? padded;

    public Incumbent(SearchProblem problem)
    {
        this.problem = problem;
        hopelessPrizes = problem
            .Model.Customers.Where((_, index) => problem.NodeOf[index] < 0)
            .Sum(customer => customer.Prize ?? 0);
        Report = new(() => BetterOfKeptAnd(Verified(new([]))));
    }

    public Lazy<PlanReport> Report { get; private set; }

    /// <summary>A plan that the search's own score does not vouch for: one from outside, or the best under a balance.</summary>
    private PlanReport? Kept { get; set; }

    /// <summary>The kept plan, unless it is padded, which a checkpoint would not say.</summary>
    public Plan? WorthSaving => Kept == padded ? null : Kept?.Plan;

    /// <summary>As <see cref="NeverDoWorseThan"/>, for the user's own plan.</summary>
    public void StartFrom(Plan plan)
    {
        PlanReport report = Verifier.Verify(problem.Model, plan);
        if (problem.Model.Balances.Count > 0 && Detours.AreIn(problem, plan))
            padded = report;
        Keep(report);
    }

    /// <summary>Rounding to integers may cost the search this very plan, but not the user. A plan that breaks a rule is ignored.</summary>
    public void NeverDoWorseThan(Plan plan) => Keep(Verifier.Verify(problem.Model, plan));

    /// <summary>Takes the island's best plan if it is better, and then notes it in <paramref name="convergence"/>.</summary>
    public bool Offer(Island island, double seconds, List<Milestone> convergence)
    {
        if (problem.Model.Balances.Count > 0)
            return Announce(seconds, convergence);
        if (island.BestScore >= score)
            return false;
        score = island.BestScore;
        Take(island.BestPlan);
        bool isComplete = true;
        foreach (int left in island.BestPlan.Unserved)
            isComplete &= problem.CustomerAt(left).Prize is not null;
        convergence.Add(new(seconds, CostOf(island, island.Best), island.BestPlan.RouteCount, isComplete));
        return true;
    }

    /// <summary>
    /// Takes a plan of a balanced problem, whose scores change with the bands, so that only the verifier can compare two.
    /// </summary>
    /// <param name="plan">The leading plan.</param>
    /// <param name="mayKeep">False while it is hot: its routes may then be even only by their chance detours.</param>
    public PlanReport Weigh(PlanView plan, bool mayKeep)
    {
        PlanReport report = Verified(problem.ToPlan(plan));
        Report = new(BetterOfKeptAnd(report));
        if (mayKeep)
            Kept = Report.Value;
        return report;
    }

    /// <summary>The search's own cost of an individual, in the user's units and with every prize that it forgoes.</summary>
    public double CostOf(Island island, int individual)
    {
        double costStep = problem.Scales.CostStep;
        double cost = (island.Population.Scores[individual].Cost * costStep) + hopelessPrizes;

        // The score holds only a part of a decisive prize.
        foreach (int left in island.Population[individual].Unserved)
            cost += (problem.CustomerAt(left).Prize ?? 0) - (problem.Price[left] * costStep);
        return cost;
    }

    /// <summary>
    /// Takes a plan even at an equal score. Which of two equals came first depends on the islands that
    /// a process sees.
    /// </summary>
    public void Take(PlanView plan)
    {
        var copy = new PlanBuilder();
        copy.CopyFrom(plan);
        Report = new(() => BetterOfKeptAnd(Verified(problem.ToPlan(copy.View))));
    }

    private static Violation? BrokenRule(PlanReport report) =>
        report.Violations.FirstOrDefault(violation => violation.Kind != ViolationKind.Missing);

    private void Keep(PlanReport report)
    {
        if (BrokenRule(report) is null)
            Kept = BetterOfKeptAnd(report);
    }

    private PlanReport Verified(Plan plan)
    {
        PlanReport report = Verifier.Verify(problem.Model, plan);
        if (BrokenRule(report) is { } violation)
            throw new InvalidOperationException(
                $"The search made a plan that the verifier rejects: {violation.Message}."
            );
        return report;
    }

    private bool Announce(double seconds, List<Milestone> convergence)
    {
        if (announced is not null && Rank(Report.Value).CompareTo(Rank(announced)) >= 0)
            return false;
        announced = Report.Value;
        convergence.Add(new(seconds, announced.Cost, announced.Vehicles, announced.Feasible));
        return true;
    }

    private PlanReport BetterOfKeptAnd(PlanReport report) =>
        Kept is not null && Rank(Kept).CompareTo(Rank(report)) < 0 ? Kept : report;

    private (long Priority, int Missing, double Prizes, double Imbalance, int Vehicles, double Cost) Rank(
        PlanReport report
    ) =>
        (
            report.Unserved.Sum(left => (long)problem.Model.Customers[left.Customer].Priority),
            report.Violations.Count,
            report.Unserved.Sum(left => problem.Bands.PrizeBeforeBalance(problem.Model.Customers[left.Customer])),
            report == padded ? double.PositiveInfinity : report.Spreads.Sum(spread => spread.Excess),
            problem.FewestVehiclesFirst ? report.Vehicles : 0,
            report.Cost
        );
}
