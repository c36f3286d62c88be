using GgaFast.Routing;

namespace GgaFast.Tests.Core.Routing.Itineraries;

public class DayRuleTests
{
    [Fact]
    public void The_search_allows_no_route_that_the_verifier_rejects()
    {
        int allowed = 0;
        Problems.ForSeeds(400, seed =>
        {
            Problem day = Days.Mixed(6, seed);
            SearchProblem problem = day.ForSearch();
            var random = new Random(seed);
            for (int trial = 0; trial < 20; trial++)
            {
                int[] order = [.. Enumerable.Range(0, 6)];
                random.Shuffle(order);
                int[] customers = order[..random.Next(1, 5)];
                int type = random.Next(day.VehicleTypes.Count);
                int kind = problem.Fleet.KindOf[type];
                int[] nodes = [.. customers.Select(customer => problem.NodeOf[customer])];
                if (kind < 0 || nodes.Contains(-1) || !problem.IsFeasible(kind, nodes))
                    continue;
                Interlocked.Increment(ref allowed);
                Assert.DoesNotContain(Verifier.Verify(day, new([new Route(customers, type)])).Violations, fault =>
                    fault.Kind is not (ViolationKind.Missing or ViolationKind.TooManyVehicles)
                );
            }
        });
        Assert.InRange(allowed, 300, 8000);
    }

    [Theory]
    [InlineData("ab", false)]
    [InlineData("ba", true)]
    public void A_pickup_needs_the_room_that_a_delivery_leaves(string route, bool fits)
    {
        SearchProblem problem = Tiny.Line(2)
            .With(Tiny.Van with { Capacity = [2] })
            .With("a", stop => stop with { Pickup = [2] })
            .ForSearch();
        Assert.Equal(fits, problem.IsFeasible(0, problem.NodesOf(route)));
    }

    [Theory]
    [InlineData(70, true)]
    [InlineData(69, false)]
    public void A_break_takes_its_time_from_the_shift(int end, bool fits)
    {
        DriverBreak lunch = new("lunch", 30) { Windows = [new(15, 15)] };
        SearchProblem problem = Tiny.Line(2).With(Tiny.Van with { Breaks = [lunch], Shift = new(0, end) }).ForSearch();
        Assert.Equal(fits, problem.IsFeasible(0, problem.NodesOf("ab")));
    }

    [Fact]
    public void The_paper_refuses_a_rule_by_name() =>
        Assert.Contains(
            "cannot honour limits on stops",
            Assert
                .Throws<ProblemException>(() =>
                    Solver.Solve(
                        Tiny.Line(2).With(Tiny.Van with { MaxStops = 1 }),
                        new() { Algorithm = Algorithm.Paper }
                    )
                )
                .Message,
            StringComparison.Ordinal
        );
}
