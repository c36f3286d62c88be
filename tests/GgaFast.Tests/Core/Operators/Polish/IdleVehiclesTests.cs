using GgaFast.Mutation;
using GgaFast.Operators.Polish;

namespace GgaFast.Tests.Core.Operators.Polish;

public class IdleVehiclesTests
{
    [Fact]
    public void The_most_urgent_stops_and_pairs_get_the_idle_vehicles_even_after_the_deadline()
    {
        var problem = Tiny.Line(5)
            .With(Tiny.Van with { Count = 3 })
            .With("b", stop => stop with { PickedUpAt = "c", Priority = 5 })
            .With("e", stop => stop with { Priority = 1 })
            .ForSearch();
        var plan = new DraftPlan(problem, problem.Build("a / bcde").View, new Deadline(0, ByClock: true, default));
        IdleVehicles.Serve(plan);
        Assert.Equal("a cb e / d", problem.Spell(plan.ToView()));
    }

    [Fact]
    public void However_short_a_run_is_no_vehicle_stands_idle_beside_a_stop_that_it_could_serve() =>
        Problems.ForSeeds(40, seed =>
        {
            PlanReport plan = Solver.Solve(Days.Mixed(12, seed), new() { TimeLimit = TimeSpan.Zero, Threads = 1 });
            Assert.DoesNotContain(plan.Unserved, left => left.Message.Contains("is idle", StringComparison.Ordinal));
        });
}
