using GgaFast.Evolution.Stages;
using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Evolution.Stages;

public class InsertionAttemptsTests
{
    private readonly SearchProblem problem = Tiny
        .TwoArms.With(Tiny.Van with { Capacity = [3] })
        .ForSearch(Objective.Fleet);

    [Theory]
    [InlineData("abc de f", 3, "abc de f")]
    [InlineData("abc de f", 2, "abc de / f")]
    [InlineData("f abc de", 1, "abc / def")]
    [InlineData("abc d / ef", 5, "abc d / ef")]
    public void The_smallest_routes_are_dissolved(string plan, int vehicles, string expected) =>
        Assert.Equal(expected, problem.Spell(InsertionAttempts.CutDown(problem.Build(plan).View, vehicles)));

    [Theory]
    [InlineData(1, 3)]
    [InlineData(2, 0)]
    public void An_attempt_fits_in_what_its_vehicles_hold(int vehicles, int missing)
    {
        TaskPlanner planner = problem.IslandOf("ab / cdef").Planner();
        Attempt(planner, vehicles);
        Assert.Equal(vehicles, planner.Island.Population[0].RouteCount);
        Assert.Equal(missing, planner.Island.Population[0].Unserved.Length);
    }

    [Theory]
    [InlineData("b")]
    [InlineData("c")]
    public void A_stop_that_no_idle_vehicle_may_serve_gets_the_last_room_at_once(string chilled)
    {
        Problem line = Tiny.Line(3);
        Customer[] stops =
        [
            .. line.Customers.Select(stop => stop.Id == chilled ? stop with { Skills = ["cold"] } : stop),
        ];
        VehicleType van = Tiny.Van with { Count = 1, Capacity = [2] };
        var day = new Problem(line.Travel, stops, [van with { Id = "cooler", Skills = ["cold"] }, van]);
        TaskPlanner planner = day.ForSearch().IslandOf("a / bc").Planner();

        Attempt(planner, vehicles: 2, steps: 1);

        Assert.Equal(0, planner.Island.Population.Scores[0].Missing);
    }

    [Fact]
    public void The_counts_of_absence_come_back_whole()
    {
        TaskPlanner planner = problem.IslandOf("ab / cdef").Planner();
        InsertionAttempts saved = Attempt(planner, vehicles: 1);
        var restored = new InsertionAttempts(planner);
        saved.CopyStateTo(restored);

        Assert.True(saved.State().List("insertion.absences").Distinct().Count() > 1);
        Assert.Equal(saved.State().Fields, restored.State().Fields);
    }

    private static InsertionAttempts Attempt(TaskPlanner planner, int vehicles, int steps = 300)
    {
        var insertion = new InsertionAttempts(planner);
        planner.BeginGeneration();
        insertion.PlanAttempt(individual: 0, vehicles, steps, temperature: 1, new(7));
        planner.Backend.Mutate(planner.Tasks, Deadline.None);
        Assert.True(insertion.TakeBestAttempt(individual: 0));
        return insertion;
    }
}
