using GgaFast.Population;
using GgaFast.Tables;

namespace GgaFast.Evolution;

/// <summary>One population. Two places after its individuals hold the best plan seen and a plan being worked on.</summary>
internal sealed class Island(SearchTables tables, int number, int size)
{
    public SearchTables Tables => tables;

    public int Number => number;

    public int Size => size;

    public PopulationStore Population { get; } = new(size + 2, tables.Customers, tables.Fleet.MostRoutes);

    public int Best => size;

    public int Working => size + 1;

    /// <summary>The individuals that an all-gather does not overwrite.</summary>
    public Segment Own { get; init; } = new(0, size);

    /// <summary>The individuals that the island sends in an exchange.</summary>
    public Segment Outgoing { get; init; } = new(0, size);

    public void Store(int individual, PlanView plan)
    {
        Score score = tables.Score(plan);
        if (score < Population.Scores[Best])
            Population.Store(Best, plan, score);
        if (individual != Best)
            Population.Store(individual, plan, score);
    }
}
