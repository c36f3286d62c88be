using GgaFast.Population;
using GgaFast.Tables;

namespace GgaFast.Evolution;

/// <summary>The best plan of a run, and the only way by which a plan leaves the search: through the verifier.</summary>
internal sealed class Incumbent
{
    private readonly SearchTables tables;

    /// <summary>The user's own plan, if it breaks no rule. Rounding to integers may cost the search this very plan, but not the user.</summary>
    private readonly PlanReport? initial;
    private readonly double hopelessPrizes;
    private Score score = Score.None;

    public Incumbent(SearchTables tables, Plan? initialPlan)
    {
        this.tables = tables;
        PlanReport? given = initialPlan is null ? null : Verifier.Verify(tables.Problem, initialPlan);
        initial = given is not null && Broken(given) is null ? given : null;
        hopelessPrizes = tables.Problem.Customers.Where((_, index) => tables.NodeOf[index] < 0).Sum(customer => customer.Prize ?? 0);
        Report = new(() => Verified(new([])));
    }

    public Lazy<PlanReport> Report { get; private set; }

    /// <summary>Takes the island's best plan if it is better, and then notes it in <paramref name="convergence"/>.</summary>
    public bool Offer(Island island, double seconds, List<Milestone> convergence)
    {
        if (island.Population.Scores[island.Best] >= score)
            return false;
        score = island.Population.Scores[island.Best];
        Take(island);
        convergence.Add(new(seconds, (score.Cost * tables.Scales.CostStep) + hopelessPrizes, island.Population[island.Best].RouteCount, score.Missing == 0));
        return true;
    }

    /// <summary>Takes the island's best plan even at an equal score. Which of two equals came first depends on the islands that a process sees.</summary>
    public void Take(Island island)
    {
        var copy = new Draft();
        copy.CopyFrom(island.Population[island.Best]);
        Report = new(() => Verified(tables.ToPlan(copy.View)));
    }

    private static Violation? Broken(PlanReport report) => report.Violations.FirstOrDefault(violation => violation.Kind != ViolationKind.Missing);

    private PlanReport Verified(Plan plan)
    {
        PlanReport report = Verifier.Verify(tables.Problem, plan);
        if (Broken(report) is { } violation)
            throw new InvalidOperationException($"The search made a plan that the verifier rejects: {violation.Message}.");
        return initial is not null && Rank(initial).CompareTo(Rank(report)) < 0 ? initial : report;
    }

    private (long Priority, int Missing, int Vehicles, double Cost) Rank(PlanReport report) => (
        report.Unserved.Sum(left => (long)tables.Problem.Customers[left.Customer].Priority),
        report.Violations.Count,
        tables.FewestVehiclesFirst ? report.Vehicles : 0,
        report.Cost);
}
