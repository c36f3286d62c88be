using GgaFast.Operators.Crossover;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class LinksTests
{
    [Fact]
    public void A_route_that_is_only_driven_backwards_no_longer_differs_once_it_is_aligned()
    {
        SearchProblem problem = Tiny.TwoArms.ForSearch();
        var parent = new Links(problem.Customers);
        var mate = new Links(problem.Customers);
        parent.Read(problem.Build("abc def").View);
        mate.Read(problem.Build("cba def").View);
        Assert.NotEqual(parent.Next, mate.Next);

        mate.AlignWith(parent, problem.Build("cba def").View);
        Assert.Equal(parent.Next, mate.Next);
        Assert.Equal(parent.Previous, mate.Previous);
    }
}
