using GgaFast.Operators.Planning;
using GgaFast.Operators.Polish;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Profiling;
using GgaFast.Randomness;

namespace GgaFast.Operators.Start;

/// <summary>Gives the individuals of a fast run their first plans.</summary>
internal sealed class Starts(TaskPlanner planner, FastSizing sizing)
{
    private readonly Island island = planner.Island;
    private readonly Tuning tuning = planner.Tuning;
    private readonly SearchProfile profile = planner.Profile;

    /// <summary>Makes the optimum the island's best plan, if the problem is small enough.</summary>
    public void TryExact()
    {
        if (!ExactStart.Applies(island.Problem))
            return;

        double began = profile.Clock;
        island.Store(island.Best, ExactStart.Build(island.Problem).View);
        profile.Add(StartParameters.Exact.Name, new(Calls: 1, profile.Clock - began));
    }

    /// <summary>Gives each individual the better of a greedy start and one by savings.</summary>
    public void Build(int[] individuals, Func<long, RandomStream> randomOf)
    {
        if (tuning[StartParameters.Greedy])
            BuildGreedy(individuals, randomOf);
        else
            Array.ForEach(individuals, BuildByPolish);
        if (!sizing.StartsFromSavings)
            return;

        foreach (int individual in individuals.Where(island.Population.Holds))
            TrySavings(individual, randomOf(individual));
    }

    private void BuildGreedy(int[] individuals, Func<long, RandomStream> randomOf)
    {
        double began = profile.Clock;
        GreedyStart.Build(planner, individuals, randomOf);
        profile.Add(StartParameters.Greedy.Name, new(individuals.Length, profile.Clock - began));
    }

    /// <summary>Begins with nobody served.</summary>
    private void BuildByPolish(int individual)
    {
        int[] everyone = [.. Enumerable.Range(0, island.Problem.Customers)];
        var draft = new DraftPlan(
            island.Problem,
            new([], [], [], everyone),
            planner.Deadline.WithGrace(FirstPlan.Grace)
        );
        Polishing.Apply(draft, profile);
        island.Store(individual, draft.ToView());
    }

    /// <summary>The first individual has the classic savings, and the others vary them.</summary>
    private void TrySavings(int individual, RandomStream random)
    {
        double began = profile.Clock;
        double varied =
            tuning[StartParameters.SavingsLeastShape] + (tuning[StartParameters.SavingsShapeRange] * random.Fraction());
        double shape = individual == 0 ? 1 : varied;
        PlanBuilder? savings = SavingsStart.Build(island.Problem, planner.Backend, shape, planner.Deadline);

        Score before = island.Population.Scores[individual];
        if (savings is not null && island.Problem.Score(savings.View) < before)
            island.Store(individual, savings.View);

        Score after = island.Population.Scores[individual];
        profile.Add(
            StartParameters.Savings.Name,
            Tally.OneCall(profile.Clock - began, after < before, before.Cost - after.Cost)
        );
    }
}
