using GgaFast.Operators.Planning;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Planning;

public class RouteGroupsTests
{
    [Fact]
    public void Neighbours_stay_together_and_only_a_group_with_a_missing_customer_is_strict()
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch();
        TaskPlanner planner = problem.IslandOf("a bc de / f").Planner();
        var random = new RandomStream(1);
        RouteGroups.Split(planner, individual: 0, planner.Island.Population[0], groups: 2, ref random);
        Assert.Equal(
            [("a bc", false), ("de / f", true)],
            planner.Tasks.Select(task => (problem.Spell(task.Input.View), task.Strict)).Order()
        );
    }
}
