using GgaFast.Evolution.Stages;
using GgaFast.Operators.Planning;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Evolution.Stages;

public class FleetTrimmingTests
{
    /// <summary>A trip serves one stop and is 20 long, so a shift holds two.</summary>
    private static readonly VehicleType Van = Tiny.Van with
    {
        Capacity = [1],
        ReloadAt = 0,
        FixedCost = 50,
        MaxDuration = 45,
    };

    private static readonly Problem Cross = Tiny.At([new(10, 0), new(0, 10), new(-10, 0), new(0, -10)]).With(Van);

    [Theory]
    [InlineData(19, false)]
    [InlineData(21, true)]
    public void It_pays_where_a_vehicle_costs_more_than_a_trip(double fixedCost, bool pays) =>
        Assert.Equal(pays, FleetTrimming.Pays(Cross.With(Van with { FixedCost = fixedCost }).ForSearch()));

    [Fact]
    public void The_pay_for_a_reload_is_part_of_a_trip()
    {
        Problem paid = Cross.With(Van with { CostPerDuration = 1, ReloadTime = 4 });
        Assert.Equal(20 + 20 + 4, UsualStop.CostOfTrip(paid, paid.VehicleTypes[0]));
    }

    [Fact]
    public void It_stays_out_where_a_rule_has_a_price_or_no_vehicle_reloads()
    {
        Problem[] problems =
        [
            Cross.With("a", stop => stop with { Prize = 100 }),
            Cross.With("a", stop => stop with { LateAfter = 10, CostPerLateness = 1 }),
            Cross.With(Van with { ReloadAt = null }),
        ];
        Assert.All(problems, problem => Assert.False(FleetTrimming.Pays(problem.ForSearch())));
        Assert.False(FleetTrimming.Pays(Cross.ForSearch(Objective.Fleet)));
    }

    [Fact]
    public void It_ends_on_the_fewest_vehicles_with_everyone_served()
    {
        TaskPlanner planner = OneVanEach(Cross);
        RunToEnd(StageOf(planner), planner);

        PlanView plan = planner.Island.Population[0];
        Assert.Equal((2, 0), (plan.RouteCount, planner.Problem.MissingIn(plan)));
        Problems.AssertFeasiblePermutation(planner.Problem, plan);
    }

    [Fact]
    public void A_plan_that_the_user_gave_is_left_alone()
    {
        TaskPlanner planner = OneVanEach(Cross);
        Assert.False(StageOf(planner, isStartOwn: false).Run(planner, Tasks.Generation()));
    }

    [Theory]
    [InlineData(1, false)]
    [InlineData(20, true)]
    public void A_tight_balance_forbids_it(double spread, bool works)
    {
        TaskPlanner planner = OneVanEach(Cross.WithBalances([new(BalanceMeasure.Distance, spread)]));
        Assert.Equal(works, StageOf(planner).Run(planner, Tasks.Generation()));
    }

    [Fact]
    public void Its_memory_comes_back_whole()
    {
        TaskPlanner planner = OneVanEach(Cross);
        FleetTrimming stage = StageOf(planner);
        stage.Run(planner, Tasks.Generation(progress: 0.01));
        stage.Run(planner, Tasks.Generation(progress: 0.02, number: 1));

        FleetTrimming restored = StageOf(planner, isStartOwn: false);
        stage.CopyStateTo(restored);
        Assert.Equal(stage.State().Fields, restored.State().Fields);
    }

    [Fact]
    public void A_day_with_reloads_needs_fewer_vehicles_and_costs_less()
    {
        Problem day = Problems.Generated(200);
        VehicleType van = day.VehicleTypes[0];
        day = day.With(van with { ReloadAt = 0, Capacity = [van.Capacity[0] / 3], FixedCost = 1000, Count = 200 });

        SolveOptions options = new SolveOptions { Generations = 30 }.With("population.size=1");
        PlanReport trimmed = Solver.Solve(day, options);
        PlanReport untrimmed = Solver.Solve(day, options.With("population.size=1 stage.fleet-trimming=0"));

        Assert.True(trimmed.Feasible);
        Assert.True(trimmed.Vehicles < untrimmed.Vehicles, $"{trimmed.Vehicles} against {untrimmed.Vehicles}");
        Assert.True(trimmed.Cost < untrimmed.Cost, $"{trimmed.Cost} against {untrimmed.Cost}");
    }

    private static TaskPlanner OneVanEach(Problem model)
    {
        SearchProblem problem = model.ForSearch();
        PlanBuilder plan = problem.Build("a b c d");
        plan.Unserved.AddRange(Enumerable.Range(problem.Stops, problem.Customers - problem.Stops));

        var island = new Island(problem, 0, 1);
        island.Store(0, plan.View);
        return island.Planner();
    }

    private static FleetTrimming StageOf(TaskPlanner planner, bool isStartOwn = true)
    {
        var sizing = new FastSizing(planner.Problem, new(2, 6000), islands: 1, individuals: 1);
        var insertion = new InsertionAttempts(planner);
        var stage = new FleetTrimming(planner, sizing, insertion, new(planner, sizing, new(planner, insertion)));
        if (isStartOwn)
            stage.AdmitFirstStart();
        return stage;
    }

    /// <summary>Each generation takes a fiftieth of the budget, and the stage must end within half of it.</summary>
    private static void RunToEnd(FleetTrimming stage, TaskPlanner planner)
    {
        for (int number = 0; stage.Run(planner, Tasks.Generation(number / 50.0, number)); number++)
            Assert.InRange(number, 0, 25);
    }
}
