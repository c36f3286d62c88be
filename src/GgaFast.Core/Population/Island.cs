using GgaFast.Routing;

namespace GgaFast.Population;

/// <summary>One population. Two places after its individuals hold the best plan seen and a plan being worked on.</summary>
internal sealed class Island(SearchProblem problem, int number, int size)
{
    public SearchProblem Problem => problem;

    public int Number => number;

    public int Size => size;

    public PopulationStore Population { get; } = new(size + 2, problem.Customers, problem.Fleet.MostRoutes);

    public int Best => size;

    public int Working => size + 1;

    public PlanView BestPlan => Population[Best];

    public Score BestScore => Population.Scores[Best];

    /// <summary>The individuals that an all-gather does not overwrite.</summary>
    public Segment Own { get; init; } = new(0, size);

    /// <summary>The individuals that the island sends in an exchange.</summary>
    public Segment Outgoing { get; init; } = new(0, size);

    /// <summary>Whether the individual leaves more out than the best plan, or needs more vehicles where those count.</summary>
    public bool LacksBestFleet(int individual) =>
        Population.Scores[individual] with { Cost = 0 } > BestScore with { Cost = 0 };

    public void Store(int individual, PlanView plan) => Store(individual, plan, problem.Score(plan));

    public void Store(int individual, PlanView plan, Score score)
    {
        if (problem.HasReloads)
            plan = problem.WithReloadsInOrder(plan);
        // Of two plans that score alike, the order of their visits decides, and not which of them came first.
        bool winsTie = score == BestScore && plan.Visits.SequenceCompareTo(BestPlan.Visits) < 0;
        if (score < BestScore || winsTie)
            Population.Store(Best, plan, score);
        if (individual != Best)
            Population.Store(individual, plan, score);
    }

    /// <summary>Scores every plan again, after the problem's prices have changed.</summary>
    public void Rescore()
    {
        var plan = new PlanBuilder();
        foreach (int place in Enumerable.Range(0, size + 2).Where(Population.Holds))
        {
            plan.CopyFrom(Population[place]);
            Population.Store(place, plan.View, problem.Score(plan.View));
        }

        int leading = Enumerable.Range(0, size + 1).MinBy(place => Population.Scores[place]);
        if (leading != Best)
            Copy(Best, leading);
    }

    public void Copy(int individual, int original) => Population.Copy(individual, Population, original);
}
