using GgaFast.Routing;

namespace GgaFast.Tests.Core.Routing;

public class RouteJudgeTests
{
    [Fact]
    public void The_search_allows_no_route_that_the_verifier_rejects()
    {
        int allowed = 0;
        Problems.ForSeeds(2000, seed =>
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
        Assert.InRange(allowed, 1500, 40000);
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
