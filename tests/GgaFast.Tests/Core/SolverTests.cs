using System.Diagnostics.Metrics;
using GgaFast.Cli.Output;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Cpu;
using GgaFast.Segments;

namespace GgaFast.Tests.Core;

public class SolverTests
{
    private static readonly SolveOptions Brief = new() { Generations = 4 };

    [Theory]
    [InlineData(Algorithm.Fast, Objective.Distance)]
    [InlineData(Algorithm.Fast, Objective.Fleet)]
    [InlineData(Algorithm.Paper, Objective.Distance)]
    public void A_work_budget_gives_one_plan_at_any_thread_count_and_width(Algorithm algorithm, Objective objective)
    {
        Problem problem = Problems.Generated(230);
        string Plan(int threads, VectorWidth width, long seed = 5) =>
            Problems.Spell(
                Solver.Solve(
                    problem,
                    new()
                    {
                        Generations = 6,
                        Seed = seed,
                        Algorithm = algorithm,
                        Objective = objective,
                        Processor = new CpuProcessor(threads, width),
                        Parameters = Settings.Of(Settings.Population(3)),
                    }
                )
            );
        Assert.Single(
            new[]
            {
                Plan(1, VectorWidth.Scalar),
                Plan(2, VectorWidth.Bits128),
                Plan(3, VectorWidth.Bits256),
                Plan(2, VectorWidth.Bits512),
            }.Distinct()
        );
        Assert.NotEqual(Plan(2, VectorWidth.Bits256), Plan(2, VectorWidth.Bits256, seed: 6));
    }

    [Theory]
    [InlineData(Algorithm.Fast)]
    [InlineData(Algorithm.Paper)]
    public void Small_and_odd_problems_work(Algorithm algorithm)
    {
        PlanReport Solve(
            int customers,
            Func<int, Point> place,
            Func<Customer, Customer> change,
            VehicleType? type = null
        ) =>
            Solver.Solve(
                new(
                    Travel.Euclidean(Enumerable.Range(0, customers + 1).Select(place)),
                    Enumerable.Range(1, customers).Select(index => change(new($"{index}", index))),
                    [type ?? new("van")]
                ),
                Brief with
                {
                    Algorithm = algorithm,
                }
            );
        static (bool, int, double) Figures(PlanReport report) => (report.Feasible, report.Vehicles, report.Distance);

        Assert.Equal((true, 0, 0), Figures(Solve(0, _ => default, same => same)));
        Assert.Equal((true, 1, 10), Figures(Solve(1, index => new(3 * index, 4 * index), same => same)));
        Assert.Equal(
            (true, 1, 10),
            Figures(Solve(30, index => new(Math.Sign(index) * 5, 0), customer => customer with { Demand = [0] }))
        );
        Assert.Equal(
            0,
            Solve(
                30,
                _ => new(7, 7),
                customer => customer with { Demand = [1] },
                new("van") { Capacity = [4] }
            ).Distance
        );
        Assert.Equal(
            (true, 1, 12),
            Figures(
                Solve(
                    6,
                    index => new(index, 0),
                    customer => customer with { Window = new(customer.Location, customer.Location) }
                )
            )
        );
        Assert.Equal(
            (true, 1, 12),
            Figures(
                Solve(6, index => new(index, 0), customer => customer with { Window = new(0, 1e9 + customer.Location) })
            )
        );
        PlanReport crowded = Solve(
            9,
            index => new(index, 1),
            customer => customer with { Demand = [1] },
            new("van") { Count = 2, Capacity = [3] }
        );
        Assert.Equal(
            [UnservedReason.FleetExhausted, UnservedReason.FleetExhausted, UnservedReason.FleetExhausted],
            crowded.Unserved.Select(left => left.Reason)
        );
    }

    [Fact]
    public void Any_mix_of_rules_and_settings_gives_a_plan_that_breaks_none() => Problems.ForSeeds(150, seed =>
        {
            var random = new Random(seed);
            var options = new SolveOptions
            {
                Generations = random.Next(7),
                Algorithm = (Algorithm)random.Next(2),
                Objective = (Objective)random.Next(2),
                Islands = random.Next(1, 4),
                Threads = 1,
            };
            options = options with
            {
                Exchange = (ExchangeKind)random.Next(2),
                Clusters = random.Next(options.Islands) + 1,
                Parameters = Settings.Of(Settings.Population(random.Next(1, 4))),
            };
            Assert.All(Solver.Solve(Problems.Mixed(random.Next(1, 30), seed), options).Violations, violation =>
                Assert.Equal(ViolationKind.Missing, violation.Kind)
            );
        });

    [Fact]
    public void Unix_times_and_millimetres_do_not_overflow()
    {
        Problem plain = Problems.Generated(60);
        TimeWindow Moved(TimeWindow window) => new(1.8e9 + (window.Start * 60), 1.8e9 + (window.End * 60));
        var scaled = new Problem(
            Travel.Euclidean(
                plain.Travel.Points.Select(point => new Point(point.X * 1e6, point.Y * 1e6)),
                speed: 1e6 / 60
            ),
            plain.Customers.Select(customer =>
                customer with
                {
                    Window = Moved(customer.Window),
                    ServiceTime = customer.ServiceTime * 60,
                }
            ),
            [plain.VehicleTypes[0] with { Shift = Moved(plain.VehicleTypes[0].Shift) }]
        );
        PlanReport report = Solver.Solve(scaled, new() { Generations = 20 });
        Assert.True(report.Feasible);
        Assert.InRange(report.Distance / 1e6 / Solver.Solve(plain, new() { Generations = 20 }).Distance, 0.99, 1.01);
    }

    [Fact]
    public void A_feasible_initial_plan_never_comes_back_worse_and_a_broken_one_is_repaired()
    {
        Problem problem = Problems.Generated(150);
        PlanReport good = Solver.Solve(problem, new() { Generations = 25 });
        Assert.True(Solver.Solve(problem, new() { Generations = 1, InitialPlan = good.Plan }).Cost <= good.Cost);
        Assert.True(
            Solver
                .Solve(problem, Brief with { InitialPlan = new([new(Enumerable.Range(0, 90)), new([3, 3, 100])]) })
                .Feasible
        );
    }

    [Fact]
    public void Cancelling_returns_the_best_plan_that_progress_reported()
    {
        using var stop = new CancellationTokenSource();
        List<double> costs = [];
        PlanReport report = Solver.Solve(
            Problems.Generated(100),
            new() { TimeLimit = TimeSpan.FromHours(1) },
            new Observer(progress =>
            {
                costs.Add(progress.Best.Cost);
                if (costs.Count == 3)
                    stop.Cancel();
            }),
            stop.Token
        );
        Assert.Equal(costs.Min(), report.Cost, 3);
        Assert.True(report.Feasible && report.Cost < costs[0]);
    }

    [Fact]
    public async Task Two_solves_at_once_share_nothing()
    {
        Problem problem = Problems.Generated(120);
        string[] plans = await Task.WhenAll(
            Enumerable.Range(0, 3).Select(_ => Task.Run(() => Problems.Spell(Solver.Solve(problem, Brief))))
        );
        Assert.All(plans, plan => Assert.Equal(Problems.Spell(Solver.Solve(problem, Brief)), plan));
    }

    [Fact]
    public void The_meter_publishes_the_moves()
    {
        long moves = 0;
        int thread = Environment.CurrentManagedThreadId;
        using var listener = new MeterListener
        {
            InstrumentPublished = (instrument, self) => self.EnableMeasurementEvents(instrument),
        };
        listener.SetMeasurementEventCallback<long>(
            (instrument, value, _, _) =>
                moves += instrument.Name == "ggafast.moves" && Environment.CurrentManagedThreadId == thread ? value : 0
        );
        listener.Start();
        Assert.Equal(Problems.Run(Problems.Generated(30), Brief).Statistics.Moves, moves);
    }
}
