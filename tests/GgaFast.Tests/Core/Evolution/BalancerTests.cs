namespace GgaFast.Tests.Core.Evolution;

public class BalancerTests
{
    private static readonly SolveOptions Brief = new() { Generations = 20, Threads = 1 };

    [Fact]
    public void A_tiny_problem_gets_the_fairest_plan_of_an_exhaustive_search_and_no_detour() =>
        Problems.ForSeeds(40, seed =>
        {
            Problem problem = SmallAndBalanced(seed);
            PlanReport best = HonestPlans(problem).MinBy(plan => (Excess(plan), plan.Cost))!;
            PlanReport found = Solver.Solve(problem, Brief);

            Assert.Equal(Excess(best), Excess(found), 1e-4);
            Assert.Equal(best.Cost, found.Cost, 1e-3);
        });

    [Theory]
    [InlineData(BalanceMeasure.Duration, 40)]
    [InlineData(BalanceMeasure.Stops, 1)]
    [InlineData(BalanceMeasure.Distance, 25)]
    [InlineData(BalanceMeasure.Load, 6)]
    public void A_spread_that_the_cheapest_plan_misses_is_met(BalanceMeasure measure, double spread)
    {
        Problem problem = Scattered(40, seed: 5).WithBalances(new Balance(measure, spread));
        Plan cheapest = Solver.Solve(problem.WithBalances(), Brief).Plan;
        Assert.False(Verifier.Verify(problem, cheapest).Spreads[0].IsMet);

        PlanReport fair = Solver.Solve(problem, Brief with { Generations = 200 });
        Assert.True(fair.Feasible && fair.Spreads[0].IsMet);
        Assert.Empty(fair.Notes);
    }

    /// <summary>Ten stops lie near the depot and one far away, and each van may serve only its own.</summary>
    [Fact]
    public void A_spread_that_only_detours_could_meet_gets_a_warning_and_no_detour()
    {
        Point[] places = [.. Enumerable.Range(1, 10).Select(step => new Point(step, 0)), new(0, 25)];
        Problem problem = Tiny.At(places)
            .With(new VehicleType("near") { Count = 1 }, new VehicleType("far") { Count = 1 })
            .With("abcdefghij", stop => stop with { AllowedVehicles = ["near"] })
            .With("k", stop => stop with { AllowedVehicles = ["far"] })
            .WithBalances(new Balance(BalanceMeasure.Distance, 5));

        PlanReport plan = Solver.Solve(problem, Brief with { Generations = 200 });
        Assert.True(plan.Feasible);
        Assert.Equal(
            [
                "warning: the balance of distance is not met: the routes have from 20 to 50, and are to differ by at most 5",
            ],
            plan.Notes
        );
    }

    [Theory]
    [InlineData(6, BalanceMeasure.Distance, 1000)]
    [InlineData(40, BalanceMeasure.Distance, 1000)]
    [InlineData(30, BalanceMeasure.Load, 150)]
    public void An_optional_stop_that_pays_well_is_served_however_tight_the_spread(
        int stops,
        BalanceMeasure measure,
        double prize
    )
    {
        Problem problem = Scattered(stops, seed: 2);
        problem = new(
            problem.Travel,
            problem.Customers.Select(stop => stop with { Prize = prize }),
            [Tiny.Van with { Capacity = [1.5 * Math.Max(stops, 10)] }]
        );
        Assert.Empty(
            Solver.Solve(problem.WithBalances(new Balance(measure, 0.5)), Brief with { Generations = 200 }).Unserved
        );
    }

    /// <summary>Each van has its own side. The east's zigzag is as long as the west's straight way, 200.</summary>
    [Fact]
    public void An_initial_plan_that_is_even_by_its_detours_is_not_the_answer()
    {
        Point[] places = [.. Enumerable.Range(1, 9).Select(step => new Point(5 * step, 0)), new(-100, 0)];
        Problem problem = Tiny.At(places)
            .With(new VehicleType("east") { Count = 1 }, new VehicleType("west") { Count = 1 })
            .With("abcdefghi", stop => stop with { AllowedVehicles = ["east"] })
            .With("j", stop => stop with { AllowedVehicles = ["west"] })
            .WithBalances(new Balance(BalanceMeasure.Distance, 30));
        var padded = Plan.FromIds(problem, ("east", "i a h d g e f c b".Split(' ')), ("west", ["j"]));
        Assert.True(Verifier.Verify(problem, padded).Spreads[0].IsMet);

        Assert.Equal(290, Solver.Solve(problem, Brief with { InitialPlan = padded }).Cost, 1e-6);
    }

    /// <summary>The solver throws if the verifier rejects a plan.</summary>
    [Fact]
    public void Balances_mix_with_every_rule_and_leave_hardly_more_stops_out() => Problems.ForSeeds(16, seed =>
        {
            Problem plain = seed % 3 == 0 ? Days.Mixed(14, seed) : Promises.Day(14, seed);
            Balance[] all = [.. Enum.GetValues<BalanceMeasure>().Select(measure => new Balance(measure, 3))];
            PlanReport plan = Solver.Solve(plain.WithBalances(seed % 5 < all.Length ? [all[seed % 5]] : all), Brief);
            Assert.InRange(plan.Violations.Count, 0, Solver.Solve(plain, Brief).Violations.Count + 1);
        });

    [Fact]
    public void A_checkpoint_holds_the_fairest_plan_so_far()
    {
        Problem problem = Scattered(40, seed: 5).WithBalances(new Balance(BalanceMeasure.Distance, 1));
        SolveOptions options = Brief with { Generations = 120, Checkpoint = new MemoryCheckpoint() };
        PlanReport first = Solver.Solve(problem, options);
        Assert.Equal(Problems.Spell(first), Problems.Spell(Solver.Solve(problem, options)));
    }

    [Fact]
    public void The_plan_does_not_depend_on_the_threads()
    {
        Problem problem = Problems
            .Generated(120)
            .WithBalances(new Balance(BalanceMeasure.Duration, 50), new Balance(BalanceMeasure.Load, 30));
        Assert.Equal(
            Problems.Spell(Solver.Solve(problem, Brief)),
            Problems.Spell(Solver.Solve(problem, Brief with { Threads = 2 }))
        );
    }

    private static Problem Scattered(int stops, int seed)
    {
        var random = new Random(seed);
        Problem problem = Tiny.At([
            .. Enumerable.Range(0, stops).Select(_ => new Point(random.Next(-50, 50), random.Next(-50, 50))),
        ]);
        Customer[] customers =
        [
            .. problem.Customers.Select(stop =>
                stop with
                {
                    Demand = [random.Next(1, 10)],
                    ServiceTime = random.Next(20),
                }
            ),
        ];
        return new(problem.Travel, customers, [Tiny.Van with { Capacity = [60] }]);
    }

    private static double Excess(PlanReport plan) => plan.Spreads.Sum(spread => spread.Excess);

    /// <summary>Seven stops, and three vans of which two are needed.</summary>
    private static Problem SmallAndBalanced(int seed)
    {
        var random = new Random(seed);
        Problem problem = Scattered(7, seed);
        double capacity = problem.Customers.Sum(stop => stop.Demand[0]) - 1;
        var measure = (BalanceMeasure)(seed % 4);
        double spread = measure switch
        {
            BalanceMeasure.Stops => random.Next(3),
            BalanceMeasure.Load => random.Next(5),
            _ => random.Next(40),
        };
        return problem
            .With(Tiny.Van with { Count = 3, Capacity = [capacity] })
            .WithBalances(new Balance(measure, spread));
    }

    /// <summary>Every way to share the stops among three vans, each of which drives its shortest tour.</summary>
    private static IEnumerable<PlanReport> HonestPlans(Problem problem)
    {
        int stops = problem.Customers.Count;
        Dictionary<string, Route> tours = [];
        Route Tour(int[] set)
        {
            string key = string.Join(' ', set);
            return tours[key] = tours.GetValueOrDefault(key) ?? Shortest(problem, set);
        }

        return from code in Enumerable.Range(0, (int)Math.Pow(3, stops - 1))
            let sets = Enumerable.Range(0, stops).GroupBy(stop => code / (int)Math.Pow(3, stop) % 3)
            let report = Verifier.Verify(problem, new(sets.Select(set => Tour([.. set]))))
            where report.Feasible
            select report;
    }

    private static Route Shortest(Problem problem, int[] stops)
    {
        double Length(int[] order) =>
            order
                .Select(stop => stop + 1)
                .Prepend(0)
                .Zip(order.Select(stop => stop + 1).Append(0), problem.Travel.Distance)
                .Sum();
        return new(Orders(stops).MinBy(Length)!);
    }

    private static IEnumerable<int[]> Orders(int[] stops) =>
        stops.Length <= 1
            ? [stops]
            : stops.SelectMany(first => Orders([.. stops.Except([first])]).Select(rest => (int[])[first, .. rest]));
}
