using GgaFast.Population;

namespace GgaFast.Tests.Core.Dispatch;

public class ReplanningTests
{
    private static readonly VehicleType Red = new("red")
    {
        Count = 1,
        Capacity = [9],
        ReloadAt = 0,
    };

    /// <summary>The red van serves a, b and c at 10, 20 and 30, and the blue one d and e at 10 and 20. The order f is new.</summary>
    private static readonly Problem Day = Tiny.TwoArms.With(Red, Red with { Id = "blue", CostPerDistance = 0.9 });
    private static readonly Plan Morning = new([new([0, 1, 2], 0), new([3, 4], 1)]);

    [Fact]
    public void A_new_delivery_needs_a_call_at_the_depot() =>
        Assert.Equal("red a10 b20 c30; blue d10 e20 f70", Replan(Day, new() { Now = 15 }));

    [Fact]
    public void A_new_pickup_does_not() =>
        Assert.Equal(
            "red a10 b20 c30; blue d10 e20 f30",
            Replan(Day.With("f", stop => stop with { Demand = [], Pickup = [1] }), new() { Now = 15 })
        );

    [Fact]
    public void A_vehicle_on_its_way_home_takes_no_stop_from_the_past() =>
        Assert.Equal(
            "red a10 b20 c30 f90; blue d10 e20",
            Replan(Day.With("f", stop => stop with { Demand = [], Pickup = [1] }), new() { Now = 25 })
        );

    [Fact]
    public void The_goods_of_a_broken_vehicle_are_loaded_again()
    {
        var news = new ReplanOptions
        {
            Now = 15,
            OutOfService = Of("red", 15.0),
            Statuses = new Dictionary<string, StopStatus>
            {
                ["f"] = StopStatus.Cancelled,
                ["c"] = StopStatus.Cancelled,
            },
        };
        Assert.Equal("red a10; blue d10 e20 b60", Replan(Day, news));
    }

    [Fact]
    public void A_delay_moves_the_rest_and_a_stop_that_has_become_late_is_kept()
    {
        Problem day = Day.With("c", stop => stop with { Window = new(0, 35) });
        var news = new ReplanOptions
        {
            Now = 26,
            DoneAt = Of("a", 25.0),
            Statuses = Of("f", StopStatus.Cancelled),
        };
        Assert.Equal("red a25 b35 c45; blue d10 e20", Replan(day, news));
        Assert.EndsWith("at a price for their lateness: c", new Replanning(day, Morning, news).Notes[^1]);
    }

    [Fact]
    public void A_stop_that_is_still_open_starts_no_sooner_than_now() =>
        Assert.StartsWith("red a10 b28 c38;", Replan(Day, new() { Now = 28, Statuses = Of("b", StopStatus.Open) }));

    [Theory]
    [InlineData(1, 120)]
    [InlineData(1000, 200)]
    public void A_change_is_made_only_if_it_saves_its_price(double price, double cost)
    {
        var rest = new Replanning(
            Tiny.TwoArms.With(Tiny.Van with { Count = 2, Capacity = [3] }),
            Tiny.Plan("abf cde"),
            new() { ChangeCost = price }
        );
        Assert.Equal(cost, Solver.Solve(rest.Problem, new() { InitialPlan = rest.Plan, Generations = 3 }).Cost);
    }

    [Fact]
    public void Under_any_mix_of_rules_the_past_stays_and_nothing_new_starts_in_it()
    {
        int kept = 0;
        Problems.ForSeeds(30, seed =>
        {
            Problem day = Promises.Day(12 + (seed % 20), seed);
            PlanReport morning = Solver.Solve(day, new() { Generations = 0 });
            double[] starts =
            [
                .. morning.Routes.SelectMany(route => route.Visits).Select(visit => visit.Start).Order().Append(0),
            ];
            double now = starts[starts.Length / 3] + 0.01;
            double broken = seed % 3 == 0 ? now : double.PositiveInfinity;
            var rest = new Replanning(
                day,
                morning.Plan,
                new()
                {
                    Now = now,
                    ChangeCost = seed % 5,
                    OutOfService = Of(day.VehicleTypes[0].Id, broken),
                }
            );
            PlanReport later = Solver.Solve(
                rest.Problem,
                new()
                {
                    InitialPlan = rest.Plan,
                    Generations = 2,
                    Threads = 1,
                }
            );

            (int Customer, double Start)[] Past(PlanReport plan) =>
                [
                    .. from route in plan.Routes
                    from visit in route.Visits
                    where visit.Start < now
                    orderby visit.Customer
                    select (visit.Customer, visit.Start),
                ];
            Assert.Equal(Past(morning).Select(visit => visit.Customer), Past(later).Select(visit => visit.Customer));
            Assert.All(Past(morning).Zip(Past(later)), visits =>
                Assert.Equal(visits.First.Start, visits.Second.Start, 0.02)
            );
            kept += Past(later).Length;
        });
        Assert.InRange(kept, 50, int.MaxValue);
    }

    /// <summary>Without an end of the shift, the search's unit of time is coarse.</summary>
    [Fact]
    public void The_search_holds_the_past_of_long_routes_despite_its_rounding()
    {
        var random = new Random(1);
        Point[] places = [.. Enumerable.Range(0, 401).Select(_ => new Point(random.NextDouble(), random.NextDouble()))];
        IEnumerable<Customer> stops = Enumerable
            .Range(1, 400)
            .Select(place => new Customer($"s{place}", place) { ServiceTime = Math.PI });
        var day = new Problem(Travel.Euclidean(places, speed: 0.3), stops, [Tiny.Van with { Count = 6 }]);
        var rest = new Replanning(
            day,
            new(Enumerable.Range(0, 400).Chunk(80).Select(route => new Route(route))),
            new() { Now = 300 }
        );

        var repaired = new PlanBuilder();
        rest.Problem.ForSearch().Repair(rest.Plan, repaired);
        Assert.Empty(repaired.Unserved);
    }

    /// <summary>The solver throws if the verifier rejects its plan.</summary>
    [Fact]
    public void Whatever_the_news_the_stops_that_have_begun_stay_in_nearly_every_plan()
    {
        int spoilt = 0;
        Problems.ForSeeds(300, seed =>
        {
            var random = new Random(seed);
            Problem day = Promises.On(Days.Mixed(10 + (seed % 12), seed), seed);
            PlanReport morning = Solver.Solve(day, new() { Generations = 0 });
            double now = random.Next(20, 200);
            Visit[] visits = [.. morning.Routes.SelectMany(route => route.Visits)];
            string IdOf(Visit visit) => day.Customers[visit.Customer].Id;
            var news = new ReplanOptions
            {
                Now = now,
                DoneAt = visits
                    .Where(visit => visit.Start < now && random.Next(3) == 0)
                    .ToDictionary(IdOf, visit => Math.Min(now, visit.Departure + random.Next(30))),
                Statuses = visits
                    .Where(_ => random.Next(6) == 0)
                    .ToDictionary(IdOf, _ => random.Next(2) == 0 ? StopStatus.Open : StopStatus.Cancelled),
                OutOfService = Of(day.VehicleTypes[0].Id, seed % 3 == 0 ? now : double.PositiveInfinity),
            };

            var rest = new Replanning(day, morning.Plan, news);
            PlanReport later = Solver.Solve(
                rest.Problem,
                new()
                {
                    InitialPlan = rest.Plan,
                    Generations = 1,
                    Threads = 1,
                }
            );
            spoilt += later.Unserved.Any(left => rest.Problem.Customers[left.Customer].HasBegun) ? 1 : 0;
        });
        Assert.InRange(spoilt, 0, 1);
    }

    private static Dictionary<string, T> Of<T>(string id, T news) => new() { [id] = news };

    private static string Replan(Problem day, ReplanOptions news)
    {
        var rest = new Replanning(day, Morning, news);
        PlanReport plan = Solver.Solve(rest.Problem, new() { InitialPlan = rest.Plan, Generations = 3 });
        string Spell(RouteSchedule route) =>
            rest.Problem.VehicleTypes[route.VehicleType].Id
            + string.Concat(
                route.Visits.Select(visit => $" {rest.Problem.Customers[visit.Customer].Id}{visit.Start:0}")
            );
        return string.Join("; ", plan.Routes.Select(Spell));
    }
}
