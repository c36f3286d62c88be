using GgaFast.Population;

namespace GgaFast.Operators.Crossover;

/// <summary>An island's individuals as parents. Each is kept until its individual changes. Only one thread may ask.</summary>
internal sealed class Parents(Island island)
{
    private readonly Parent?[] known = new Parent?[island.Size];
    private readonly Lazy<CostShares> shares = new(() => new(island.Problem));

    public Parent this[int individual]
    {
        get
        {
            PlanView plan = island.Population[individual];
            if (known[individual] is { } parent && parent.Plan.IsSameAs(plan))
                return parent;
            return known[individual] = new(island.Problem, shares, plan);
        }
    }
}
