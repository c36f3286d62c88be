using GgaFast.Operators.Start;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Start;

public class StartsTests
{
    private static readonly Problem Day = Problems.Generated(120);

    [Fact]
    public void An_individual_gets_the_better_of_the_greedy_start_and_the_savings()
    {
        Score greedy = Started("start.savings=0");
        Score savings = Started("start.greedy=0");
        Assert.NotEqual(greedy, savings);
        Assert.Equal(new[] { greedy, savings }.Min(), Started(""));
    }

    [Fact]
    public void With_both_off_the_polish_still_makes_a_plan() =>
        Assert.True(
            Started("start.greedy=0 start.savings=0")
                < Started("start.greedy=0 start.savings=0 polish.leftovers=0 polish.idle-vehicles=0")
        );

    private static Score Started(string settings)
    {
        SearchProblem problem = Day.With(Day.VehicleTypes[0] with { Count = null }).ForSearch(settings: settings);
        Island island = problem.IslandOf("");
        new Starts(island.Planner(), new(problem, new(2, 6000), islands: 1, individuals: 1)).Build([0], _ => new(1));
        Problems.AssertFeasiblePermutation(problem, island.Population[0]);
        return island.Population.Scores[0];
    }
}
