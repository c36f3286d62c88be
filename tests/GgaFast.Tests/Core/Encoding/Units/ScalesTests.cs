using GgaFast.Encoded.Units;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Encoded.Units;

public class ScalesTests
{
    [Fact]
    public void Unix_times_count_from_the_start_of_the_shift()
    {
        Problem problem = Tiny.Line(1)
            .With("a", a => a with { Window = new(1.8e9 + 10, 1.8e9 + 10.5) })
            .With(Tiny.Van with { Shift = new(1.8e9, 1.8e9 + 3600) });
        Scales scales = problem.ForSearch().Scales;
        Assert.Equal(1.8e9, scales.Origin);
        Assert.Equal(10.5, scales.Latest(1.8e9 + 10.5) / scales.Time.Factor);
    }

    [Fact]
    public void One_matrix_serves_as_distance_and_time_only_if_they_are_the_same()
    {
        Problem line = Tiny.Line(2);
        Assert.True(line.ForSearch().Scales.SharesMatrix);
        Assert.False(
            new Problem(Travel.Euclidean(line.Travel.Points, speed: 3), line.Customers, line.VehicleTypes)
                .ForSearch()
                .Scales.SharesMatrix
        );
    }

    [Fact]
    public void Decimal_loads_fill_a_vehicle_exactly()
    {
        SearchProblem problem = Tiny.Line(3)
            .With("abc", each => each with { Demand = [0.1] })
            .With(Tiny.Van with { Capacity = [0.3] }, new("bike") { Capacity = [0.2] })
            .ForSearch();
        Assert.True(problem.FitsLoad(0, [0, 1, 2], dimension: 0));
        Assert.False(problem.FitsLoad(1, [0, 1, 2], dimension: 0));
    }

    [Fact]
    public void A_route_that_is_feasible_in_integers_is_feasible_in_truth_at_nearly_the_same_cost() =>
        Problems.ForSeeds(300, seed =>
        {
            SearchProblem problem = Problems.Mixed(6, seed).ForSearch();
            int[] route = [.. Enumerable.Range(0, problem.Customers)];
            new Random(seed).Shuffle(route);
            for (int length = 1; length <= route.Length; length++)
            {
                var plan = new Plan([new(route[..length].Select(node => problem.ModelIndex[node]))]);
                PlanReport report = Verifier.Verify(problem.Model, plan);
                if (!problem.IsFeasible(0, route.AsSpan(0, length)))
                    continue;
                Assert.All(report.Violations, violation => Assert.Equal(ViolationKind.Missing, violation.Kind));
                Assert.Equal(
                    report.Routes[0].Cost,
                    problem.InUserUnits(problem.RouteCost(0, route.AsSpan(0, length))),
                    0.01
                );
            }
        });
}
