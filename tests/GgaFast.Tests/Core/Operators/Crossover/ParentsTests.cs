using GgaFast.Operators.Crossover;
using GgaFast.Population;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class ParentsTests
{
    [Fact]
    public void A_parent_is_kept_until_its_individual_changes()
    {
        Island island = Tiny.TwoArms.ForSearch().IslandOf("abc def");
        var parents = new Parents(island);
        Parent first = parents[0];
        Assert.Same(first, parents[0]);

        island.Store(0, island.Problem.Build("ab c def").View);
        Assert.Equal([2, 1, 3], parents[0].Routes.Select(route => route.Stops));
        Assert.Equal([60, 60], first.Routes.Select(route => island.Problem.InUserUnits(route.Cost)));
    }
}
