using GgaFast.Encoded;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Encoded;

public class ScaledProblemTests
{
    [Fact]
    public void A_customer_that_no_plan_can_serve_gets_no_node()
    {
        SearchProblem problem = Tiny.Line(3).With("b", b => b with { Window = new(0, 5) }).ForSearch();
        Assert.Equal((2, -1), (problem.Customers, problem.Node('b')));
    }

    [Fact]
    public void One_point_of_priority_outweighs_all_customers_without()
    {
        SearchProblem problem = Tiny.Line(4).With("a", a => a with { Priority = 1 }).ForSearch();
        Assert.True(problem.Weight[problem.Node('a')] > problem.NodesOf("bcd").Sum(node => problem.Weight[node]));
    }

    [Fact]
    public void Types_that_differ_only_in_name_and_number_are_one_kind()
    {
        var kinds = new VehicleKinds(
            Tiny.Line(9).With(new("a") { Count = 2 }, new("b") { Count = 1, FixedCost = 1 }, new("c") { Count = 3 })
        );
        Assert.Equal([0, 1, 0], kinds.KindOf);
        Assert.Equal([5, 1], kinds.Counts);
    }
}
