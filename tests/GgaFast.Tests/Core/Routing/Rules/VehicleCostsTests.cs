using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Population;

namespace GgaFast.Tests.Core.Routing.Rules;

public class VehicleCostsTests
{
    private static readonly Problem TwoRates = Tiny.Line(2)
        .With(
            Tiny.Van,
            new("lorry")
            {
                FixedCost = 100,
                CostPerDistance = 2,
                CostPerTravelTime = 1,
            }
        );

    [Theory]
    [InlineData("ab 1:.", 40)]
    [InlineData("1:ab", 220)]
    [InlineData("b 1:a", 200)]
    public void Only_a_vehicle_that_drives_costs_anything(string plan, double cost)
    {
        Assert.Equal(cost, PlaneRoutes.Of(TwoRates, plan).Cost);
        var task = TaskRoutes.Of(TwoRates, plan);
        Assert.Equal(cost, task.Cost);
        Assert.Equal(task.Totals.Cost, task.Problem.Score(task.ToPlan().View).Cost);
    }

    [Theory]
    [InlineData("1:. / b", 220)]
    [InlineData("1:a / b", 60)]
    public void The_first_insertion_pays_the_fixed_cost(string plan, double price) =>
        Assert.Equal(price, PlaneRoutes.Of(TwoRates, plan).Price('b', route: 0, slot: 0).Cost, 2);

    [Fact]
    public void A_vehicle_that_drives_for_free_switches_off_the_filter_on_distance()
    {
        Problem problem = Tiny.Line(1).With(Tiny.Van, new("free") { CostPerDistance = 0 });
        Assert.NotEqual(SlotKey.Refused, TaskRoutes.Of(problem, "a").Workspace.Arena.Read(WideEntry.DetourSlack));
        Assert.Equal(SlotKey.Refused, TaskRoutes.Of(problem, "a 1:.").Workspace.Arena.Read(WideEntry.DetourSlack));
    }
}
