using GgaFast.Operators.Paper;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Paper;

public class CrossoverKTests
{
    [Fact]
    public void The_customers_that_the_parents_hold_at_a_position_trade_places() =>
        Assert.Equal((true, "fbcdea"), Cross(Tiny.TwoArms, position: 0));

    [Fact]
    public void An_infeasible_child_is_reported() =>
        Assert.False(Cross(Tiny.TwoArms.With("a", a => a with { Window = new(0, 10) }), position: 0).Feasible);

    private static (bool Feasible, string Visits) Cross(Problem model, int position)
    {
        SearchProblem problem = model.ForSearch();
        var visits = new int[6];
        bool feasible = CrossoverK.Cross(
            problem,
            problem.Build("abc def").View,
            problem.Build("fed cba").View,
            [position],
            visits
        );
        return (feasible, problem.Letters(visits));
    }
}
