namespace GgaFast.Tests.Core.Routing.Rules;

public class ReloadsTests
{
    private static SolveOptions Briefly => new() { Generations = 2, Threads = 1 };

    [Theory]
    [InlineData(1, 4)]
    [InlineData(2, 5)]
    public void Each_reload_allows_one_more_trip(int reloads, int served)
    {
        Problem problem = Tiny.Line(5)
            .With(Tiny.Van with { Count = 1, Capacity = [2], ReloadAt = 0, MaxReloads = reloads });
        Assert.Equal(served, Solver.Solve(problem, Briefly).Routes[0].Visits.Count);
    }

    [Theory]
    [InlineData(0, 20)]
    [InlineData(1, 40)]
    public void A_vehicle_that_has_collected_goes_home_by_way_of_the_tip(double collected, double distance)
    {
        Problem line = Tiny.Line(2).With("a", a => a with { Pickup = [collected] });
        VehicleType truck = Tiny.Van with { Capacity = [2], ReloadAt = 2, MaxReloads = 0, EndsEmpty = true };
        Assert.Equal(distance, Solver.Solve(new(line.Travel, [line.Customers[0]], [truck]), Briefly).Cost);
    }
}
