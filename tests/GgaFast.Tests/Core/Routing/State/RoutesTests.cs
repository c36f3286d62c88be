using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Routing.State;

namespace GgaFast.Tests.Core.Routing.State;

public class RoutesTests
{
    [Fact]
    public void A_removed_string_closes_its_gap_and_an_insertion_opens_one()
    {
        var task = TaskRoutes.Of(Tiny.Line(4), "abcd .");
        task.Remove(task['c'], 2);
        Assert.Equal(("ab", 40), (task.ToString(), task.Cost));
        task.Insert(task['d'], task['1']);
        task.Insert(task['c'], task['a']);
        Assert.Equal(("acb d", 140), (task.ToString(), task.Cost));
    }

    [Theory]
    [InlineData('a', 'b', "bac def")]
    [InlineData('b', 'a', "bac def")]
    [InlineData('a', 'c', "cba def")]
    [InlineData('c', 'd', "abd cef")]
    public void Two_customers_trade_places(char customer, char other, string expected)
    {
        var task = TaskRoutes.Of(Tiny.TwoArms, "abc def");
        task.Swap(task[customer], task[other]);
        Assert.Equal(expected, task.ToString());
    }

    [Theory]
    [InlineData('a', 'e', "af debc")]
    [InlineData('c', '1', "abcdef")]
    [InlineData('a', '2', "a bc def")]
    public void Two_routes_trade_tails(char slot, char otherSlot, string expected)
    {
        var task = TaskRoutes.Of(Tiny.TwoArms, "abc def .");
        task.Reconnect(task[slot], task[otherSlot]);
        Assert.Equal(expected, task.ToString());
    }

    [Fact]
    public void Lateness_is_warped_away_so_that_it_counts_once()
    {
        Problem problem = Tiny.Line(3)
            .With("a", a => a with { Window = new(0, 20) })
            .With("b", b => b with { Window = new(0, 30) });
        var task = TaskRoutes.Of(problem, "cab");
        Assert.Equal(30, task.Totals.Warp / task.Problem.Scales.Time.Factor);
    }

    [Fact]
    public void An_optional_customer_that_is_unserved_costs_its_prize()
    {
        var task = TaskRoutes.Of(Tiny.Line(3).With("c", c => c with { Prize = 7 }), "a / bc");
        Assert.Equal(27, task.Cost);
    }

    [Fact]
    public void After_any_edits_and_undoings_all_is_as_if_built_anew() => Problems.ForSeeds(150, seed =>
        {
            SearchProblem problem = (
                seed % 3 == 0 ? Problems.Generated(90, seed) : Problems.Mixed(20, seed)
            ).ForSearch();
            var task = TaskRoutes.Of(problem, ClusterStart.Build(problem, new((ulong)seed)));
            var random = new Random(seed);
            for (int step = 0; step < 12; step++)
            {
                Totals before = task.Totals;
                task.Routes.Touched = 0;
                EditAtRandom(task, random);
                bool keep = random.Next(2) == 0;
                task.Routes.KeepOrUndo(task.Routes.Touched, keep);
                if (!keep)
                    task.Routes.Totals = before;
                AssertSameAsBuiltAnew(task);
            }
        });

    private static void EditAtRandom(TaskRoutes task, Random random)
    {
        int[] served = [.. Enumerable.Range(0, task.Routes.Customers).Where(node => task.Routes.IsServed(node))];
        if (served.Length < 2)
            return;
        random.Shuffle(served);
        switch (random.Next(3))
        {
            case 0:
                task.Swap(served[0], served[1]);
                break;
            case 1:
                task.Reconnect(served[0], served[1]);
                break;
            default:
                task.Remove(served[0], 1);
                task.Insert(served[0], served[1]);
                break;
        }
    }

    private static void AssertSameAsBuiltAnew(TaskRoutes task)
    {
        PlanBuilder plan = task.ToPlan();
        var fresh = TaskRoutes.Of(task.Problem, plan);
        Assert.Equal(fresh.Totals, task.Totals);
        Assert.Equal(task.Problem.Score(plan.View).Cost, task.Totals.Cost);
        Assert.Equal(
            Enumerable
                .Range(0, plan.View.RouteCount)
                .All(route => task.Problem.IsFeasible(plan.View.Kinds[route], plan.View.Route(route))),
            task.Totals.Feasible
        );
        foreach (int slot in Enumerable.Range(0, task.Routes.Slots).Where(node => task.Routes.IsServed(node)))
        {
            Assert.Equal(fresh.Routes.Departure[slot], task.Routes.Departure[slot]);
            Assert.Equal(fresh.Routes.LatestArrival[slot], task.Routes.LatestArrival[slot]);
        }
    }
}
