using GgaFast.Operators.Survival;
using GgaFast.Population;

namespace GgaFast.Tests.Core.Operators.Survival;

public class CrowdingTests
{
    /// <summary>Each arc of the best plan that another lacks puts a sixth between them.</summary>
    private readonly Island island = Tiny
        .TwoArms.ForSearch(settings: "survival.least-distance=1")
        .IslandOf("abc def", "a b c d e f");

    [Theory]
    [InlineData(0.6, "a bc d ef", true)]
    [InlineData(0.6, "a b c d ef", false)]
    [InlineData(0.4, "a bc d ef", false)]
    [InlineData(0.0, "a bc def", false)]
    [InlineData(0.0, "def cba", true)]
    public void No_plan_comes_nearer_to_a_better_one_than_the_time_left_allows(
        double timeLeft,
        string plan,
        bool isRefused
    ) => Assert.Equal(isRefused, Refuses(Narrowed(timeLeft), individual: 1, plan));

    [Fact]
    public void A_plan_may_come_near_to_a_worse_one()
    {
        island.Store(0, island.Problem.Build("ad be cf").View);
        Assert.False(Refuses(Narrowed(1), individual: 0, "a b c d ef"));
    }

    [Fact]
    public void A_plan_that_is_too_near_already_may_change_if_it_comes_no_nearer()
    {
        Crowding crowding = Narrowed(1);
        island.Store(1, island.Problem.Build("ab c def").View);
        Assert.False(Refuses(crowding, individual: 1, "a bc def"));
    }

    [Fact]
    public void The_distance_is_a_share_of_the_first_diversity_also_after_a_checkpoint()
    {
        var restored = new Crowding(island, new(island));
        Narrowed(1).CopyStateTo(restored);
        island.Store(1, island.BestPlan);
        restored.Narrow(0.5);
        Assert.Equal(0.5 * 4 / 6, restored.LeastDistance, 9);
    }

    private Crowding Narrowed(double timeLeft)
    {
        var crowding = new Crowding(island, new(island));
        crowding.Narrow(timeLeft);
        return crowding;
    }

    private bool Refuses(Crowding crowding, int individual, string spelled)
    {
        PlanBuilder plan = island.Problem.Build(spelled);
        return crowding.Refuses(new(individual, plan, island.Problem.Score(plan.View)));
    }
}
