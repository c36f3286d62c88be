using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Routing.Planes;

namespace GgaFast.Tests.Core.Routing.Planes;

public class RouteStoreTests
{
    [Theory]
    [InlineData(1, 1, 2, false, "af debc")]
    [InlineData(3, 1, 0, false, "abcdef")]
    [InlineData(1, 2, 0, false, "1:bc a def")]
    [InlineData(1, 1, 2, true, "aed cbf")]
    [InlineData(3, 1, 3, true, "abcfed")]
    [InlineData(1, 0, 3, true, "acb def")]
    public void Two_slots_are_joined_otherwise(int slot, int other, int otherSlot, bool turns, string expected)
    {
        var task = PlaneRoutes.Of(Tiny.TwoArms.With(Tiny.Van, new("lorry") { FixedCost = 1 }), "abc def 1:.");
        Assert.True(task.Reconnect(route: 0, slot, other, otherSlot, turns));
        Assert.Equal(expected, task.ToString());
    }

    [Fact]
    public void An_unserved_customer_weighs_if_it_is_required_and_costs_its_prize_if_not()
    {
        var task = PlaneRoutes.Of(Tiny.Line(3).With("c", c => c with { Prize = 7 }), "a / bc");
        Assert.Equal((1, 27), (task.Totals.Missing, task.Cost));
        task.Insert(task['b'], route: 0, slot: 1);
        Assert.Equal((0, 47), (task.Totals.Missing, task.Cost));
    }

    [Fact]
    public void Routes_are_not_joined_beyond_what_a_block_holds()
    {
        SearchProblem problem = Problems.Generated(90).ForSearch();
        var plan = new PlanBuilder();
        foreach (int[] route in Enumerable.Range(0, 90).Chunk(10))
            plan.AddRoute(kind: 0, route);
        var task = PlaneRoutes.Of(problem, plan);
        bool[] joined =
        [
            .. Enumerable
                .Range(1, 8)
                .Select(other => task.Reconnect(0, task.NodesOf(0).Length - 2, other, 0, turns: false)),
        ];
        Assert.True(joined[0]);
        Assert.False(joined[^1]);
        Assert.Equal(90, task.ToPlan().View.Visits.Length);
    }

    [Fact]
    public void After_any_edits_commits_and_discards_all_is_as_if_built_anew() => Problems.ForSeeds(120, seed =>
        {
            SearchProblem problem = Problems.OfEveryShape(seed).ForSearch();
            var task = PlaneRoutes.Of(problem, ClusterStart.Build(problem, new((ulong)seed)));
            var random = new Random(seed);
            for (int step = 0; step < 10 && task.Count > 0; step++)
            {
                string before = task.ToString();
                for (int edits = random.Next(1, 4); edits > 0; edits--)
                    EditAtRandom(task, random);
                bool commits = random.Next(2) == 0;
                task.End(commits);
                Assert.True(commits || before == task.ToString());
                AssertSameAsBuiltAnew(task);
            }
        });

    private static void EditAtRandom(PlaneRoutes task, Random random)
    {
        int AnySlot(int route) => random.Next(task.NodesOf(route).Length - 1);
        int route = random.Next(task.Count);
        int other = random.Next(task.Count);
        int[] nodes = task.NodesOf(route);
        if (random.Next(2) == 0 || nodes.Length == 2)
        {
            task.Reconnect(route, AnySlot(route), other, AnySlot(other), turns: random.Next(2) == 0);
            return;
        }

        int position = random.Next(1, nodes.Length - 1);
        int held = task.NodesOf(other).Length < 16 || other == route ? nodes[position] : -1;
        task.Remove(route, position, count: random.Next(1, Math.Min(4, nodes.Length - position)), held);
        if (held >= 0)
            task.Insert(held, other, AnySlot(other));
    }

    private static void AssertSameAsBuiltAnew(PlaneRoutes task)
    {
        PlanBuilder plan = task.ToPlan();
        Assert.Equal(PlaneRoutes.Of(task.Problem, plan).Totals, task.Totals);
        Assert.Equal(task.Problem.Score(plan.View).Cost, task.Totals.Cost);
        Assert.Equal(task.Problem.MissingIn(plan.View), task.Tables.Missing.Count);

        int[] routes = [.. Enumerable.Range(0, task.Count)];
        bool IsFeasible(int route) => task.Problem.IsFeasible(plan.View.Kinds[route], plan.View.Route(route));
        Assert.Equal(routes.Where(route => !IsFeasible(route)), Members(task.Tables.Violating));
        Assert.Equal(routes.Where(route => plan.View.Route(route).IsEmpty), Members(task.Tables.Empty));
        foreach (int route in routes)
        {
            foreach (var (index, customer) in task.NodesOf(route)[1..^1].Index())
                Assert.Equal(Places.Of(route, index + 1), task.Tables.Place[customer]);
        }
    }

    private static IEnumerable<int> Members(IndexSet set) =>
        Enumerable.Range(0, set.Count).Select(index => set[index]).Order();
}
