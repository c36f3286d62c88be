using GgaFast.Mutation;
using GgaFast.Operators.Start;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Start;

public class SavingsStartTests
{
    [Fact]
    public void The_far_routes_are_filled_and_the_spare_room_stays_near_the_depot()
    {
        SearchProblem problem = Tiny.Line(5).With(Tiny.Van with { Capacity = [2] }).ForSearch();
        Assert.Equal(100 + 60 + 20, problem.InUserUnits(problem.Score(Build(problem)!.View).Cost));
    }

    [Fact]
    public void Each_route_gets_the_cheapest_vehicle_that_holds_it()
    {
        VehicleType small = new("small") { Capacity = [1], FixedCost = 10 };
        VehicleType large = new("large") { Capacity = [4], FixedCost = 30 };
        SearchProblem problem = Tiny.Line(5).With(small, large).ForSearch();
        Assert.Equal(100 + 30 + 20 + 10, problem.InUserUnits(problem.Score(Build(problem)!.View).Cost));
    }

    [Fact]
    public void There_is_none_if_its_routes_outnumber_the_fleet() =>
        Assert.Null(
            Build(
                Tiny.Line(2)
                    .With("ab", stop => stop with { Window = new(0, 20), ServiceTime = 5 })
                    .With(Tiny.Van with { Count = 1 })
                    .ForSearch()
            )
        );

    [Fact]
    public void Its_plans_are_feasible() => Problems.ForSeeds(40, seed =>
        {
            Problem generated = Problems.Generated(80, seed);
            SearchProblem problem = generated.With(generated.VehicleTypes[0] with { Count = null }).ForSearch();
            Problems.AssertFeasiblePermutation(problem, Build(problem)!.View);
        });

    private static PlanBuilder? Build(SearchProblem problem) =>
        SavingsStart.Build(problem, problem.Backend(), shape: 1, Deadline.None);
}
