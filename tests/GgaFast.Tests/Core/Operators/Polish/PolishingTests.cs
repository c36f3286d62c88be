using GgaFast.Mutation;
using GgaFast.Operators.Polish;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Polish;

public class PolishingTests
{
    private const double No = double.PositiveInfinity;

    /// <summary>The one way round is from the depot by a, b and c, and only d and a have a way back of their own.</summary>
    private static Problem OneWay =>
        Tiny.Roads(
            new[,]
            {
                { 0, 5, No, No, 5 },
                { 5, 0, 5, No, No },
                { No, No, 0, 5, No },
                { 5, No, No, 0, No },
                { 5, No, No, No, 0 },
            }
        );

    [Theory]
    [InlineData("d / abc")]
    [InlineData("a d / bc")]
    public void Stops_that_fit_only_together_are_served(string plan) =>
        Assert.Equal("abc d", After(Chains.Insert, OneWay.With(Tiny.Van with { Count = 2 }), plan));

    [Fact]
    public void Leftovers_go_by_priority_to_routes_and_idle_vehicles()
    {
        Problem problem = Tiny.Line(5)
            .With("bde", stop => stop with { Priority = 1 })
            .With(Tiny.Van with { Count = 2, Capacity = [2] });
        Assert.EndsWith("/ c", After(Leftovers.Append, problem, "a / bcde"), StringComparison.Ordinal);
    }

    [Fact]
    public void Routes_are_joined_unless_a_limit_forbids_it()
    {
        Assert.DoesNotContain(' ', After(RouteJoining.Join, Tiny.TwoArms, "abc def"));
        Assert.Equal(
            "abc def",
            After(RouteJoining.Join, Tiny.TwoArms.With(Tiny.Van with { Capacity = [5] }), "abc def")
        );
    }

    [Fact]
    public void An_address_is_called_at_once_unless_a_window_forbids_it()
    {
        Problem street = Tiny.At([new(10, 0), new(20, 0), new(10, 0)]);
        Assert.Equal("acb", After(Addresses.Gather, street, "abc"));
        Problem timed = street
            .With("ab", stop => stop with { Window = new(0, 20) })
            .With("a", a => a with { Window = new(0, 10) })
            .With("c", c => c with { Window = new(30, 40) });
        Assert.Equal("abc", After(Addresses.Gather, timed, "abc"));
    }

    [Fact]
    public void A_tour_of_points_on_a_circle_becomes_the_circle() => Problems.ForSeeds(5, seed =>
        {
            Point[] circle =
            [
                .. Enumerable
                    .Range(0, 80)
                    .Select(step => new Point(100 * double.CosPi(step / 40.0), 100 * double.SinPi(step / 40.0))),
            ];
            var problem = new Problem(
                Travel.Euclidean(circle),
                Enumerable.Range(1, 79).Select(place => new Customer($"{place}", place)),
                [Tiny.Van]
            );
            SearchProblem search = problem.ForSearch();
            int[] shuffled = [.. Enumerable.Range(0, 79)];
            new Random(seed).Shuffle(shuffled);
            var tour = new TourSearch(search, new(0, shuffled));
            tour.Run(kicks: 200, new((ulong)seed), Deadline.None);
            Assert.Equal(
                80 * problem.Travel.Distance(0, 1),
                search.InUserUnits(search.RouteCost(0, tour.Customers)),
                0.01
            );
        });

    [Fact]
    public void One_van_without_limits_serves_all_in_the_first_plan()
    {
        Problem day = Problems.Generated(1500);
        var free = new Problem(
            day.Travel,
            day.Customers.Select(stop => new Customer(stop.Id, stop.Location)),
            [Tiny.Van with { Count = 1 }]
        );
        Assert.True(Solver.Solve(free, new() { Generations = 0 }).Feasible);
    }

    [Fact]
    public void The_first_plan_serves_the_urgent_stops_even_if_they_lie_together()
    {
        Problem day = Problems.Generated(1000);
        HashSet<Customer> urgent = [.. day.Customers.OrderBy(stop => day.Travel.Points[stop.Location].X).Take(90)];
        IEnumerable<Customer> stops = day.Customers.Select(stop => new Customer(stop.Id, stop.Location)
        {
            Demand = [1],
            Priority = urgent.Contains(stop) ? 9 : 0,
        });
        var scarce = new Problem(day.Travel, stops, [Tiny.Van with { Count = 10, Capacity = [10] }]);
        Assert.DoesNotContain(Solver.Solve(scarce, new() { Generations = 0 }).Unserved, left =>
            scarce.Customers[left.Customer].Priority > 0
        );
    }

    [Fact]
    public void Where_driving_is_free_the_least_of_it_is_chosen()
    {
        Problem problem = Tiny.Line(12).With(Tiny.Van with { CostPerDistance = 0, FixedCost = 100 });
        PlanReport report = Solver.Solve(problem, new() { Generations = 10 });
        Assert.Equal((100, 240), (report.Cost, report.Distance));
    }

    private static string After(Action<DraftPlan> pass, Problem problem, string plan)
    {
        SearchProblem search = problem.ForSearch();
        var draft = new DraftPlan(search, search.Build(plan).View, Deadline.None);
        pass(draft);
        return search.Spell(draft.ToView());
    }
}
