using GgaFast.Operators.Crossover;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Crossover;

public class CostSharesTests
{
    [Fact]
    public void A_customer_pays_for_its_part_of_the_way_and_for_the_drive_from_a_neighbour()
    {
        SearchProblem problem = Tiny.Line(3)
            .With(Tiny.Van with { Capacity = [2] })
            .ForSearch(settings: "temperature.neighbours=1");
        var shares = new CostShares(problem);
        Assert.Equal([2, 3, 4], "abc".Select(letter => Math.Round(shares[problem.Node(letter)], 6)));
    }
}
