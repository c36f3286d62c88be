namespace GgaFast.Tests.Core.Routing.Rules;

public class TrafficTests
{
    /// <summary>The speed halves from 5 to 100.</summary>
    private static VehicleType InRushHour => Tiny.Van with { Traffic = [new(5, 0.5), new(100, 1)] };

    [Theory]
    [InlineData(15, true)]
    [InlineData(14.9, false)]
    public void The_speed_changes_on_the_way(double closes, bool feasible) =>
        PlaneRoutes.AssertFeasible(
            feasible,
            Tiny.Line(1).With("a", a => a with { Window = new(0, closes) }).With(InRushHour),
            "a"
        );

    [Theory]
    [InlineData(20, 35)]
    [InlineData(200, 20)]
    public void A_paid_route_leaves_when_it_is_shortest(double closes, double duration) =>
        PlaneRoutes.AssertCost(
            duration,
            Tiny.Line(1)
                .With("a", a => a with { Window = new(0, closes) })
                .With(InRushHour with { CostPerDistance = 0, CostPerDuration = 1 }),
            "a"
        );

    [Theory]
    [InlineData(35.1, true)]
    [InlineData(34, false)]
    public void A_limit_on_driving_counts_the_true_times(double limit, bool feasible) =>
        PlaneRoutes.AssertFeasible(
            feasible,
            Tiny.Line(1).With("a", a => a with { Window = new(0, 20) }).With(InRushHour with { MaxTravelTime = limit }),
            "a"
        );

    [Fact]
    public void Between_two_matrices_the_time_is_interpolated()
    {
        Problem roads = Tiny.Roads(
            new double[,]
            {
                { 0, 10 },
                { 10, 0 },
            }
        );
        Travel timed = roads.Travel.WithDurationsAt(
            new Dictionary<double, double[,]>
            {
                [0] = new double[,]
                {
                    { 0, 10 },
                    { 10, 0 },
                },
                [100] = new double[,]
                {
                    { 0, 30 },
                    { 30, 0 },
                },
            }
        );
        PlaneRoutes.AssertCost(
            10 + 12,
            new(timed, roads.Customers, [Tiny.Van with { CostPerDistance = 0, CostPerDuration = 1 }]),
            "a"
        );
    }
}
