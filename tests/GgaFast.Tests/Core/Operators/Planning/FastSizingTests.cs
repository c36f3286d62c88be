using GgaFast.Operators.Planning;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Planning;

public class FastSizingTests
{
    private static readonly SearchProblem Thousand = Problems.Generated(1000).ForSearch();

    [Fact]
    public void A_short_run_anneals_one_plan_and_a_long_one_recombines_several()
    {
        Assert.False(new FastSizing(Thousand, new(2, 2e5), 1, null).Recombines);
        Assert.True(new FastSizing(Thousand, new(2, 1e9), 1, null).Individuals >= 8);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(7)]
    [InlineData(64)]
    public void Every_task_has_a_group_of_routes_to_work_on(int tasksAtOnce)
    {
        var sizing = new FastSizing(Thousand, new(tasksAtOnce, 1e6), 1, null);
        int[] ofMembers =
        [
            .. Enumerable.Range(0, sizing.Cohort).Select(member => sizing.TasksOf(member, sizing.Cohort)),
        ];
        Assert.Equal(tasksAtOnce, ofMembers.Sum());
        Assert.All(ofMembers, own => Assert.Equal(0, sizing.Groups(own) % own));
    }
}
