using GgaFast.Kernels.Simd;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;
using GgaFast.Routing.Planes;

namespace GgaFast.Tests.Core.Routing.Planes;

/// <summary>The prices in lanes, held to the verifier on feasible plans.</summary>
public class PricingTests
{
    [Fact]
    public void An_insertion_is_allowed_exactly_where_the_verifier_allows_it_and_at_its_cost()
    {
        int allowed = 0;
        Problems.ForSeeds(60, seed =>
        {
            PlaneRoutes task = FeasibleTask(seed);
            var random = new Random(seed);
            int source = random.Next(task.Count);
            if (task.Count == 0 || task.NodesOf(source).Length == 2)
                return;
            int customer = task.NodesOf(source)[1];
            task.Remove(source, position: 1, count: 1);
            if (!task.Totals.Feasible)
                return;

            task.End(commits: true);
            foreach (var (route, slot) in SlotsOf(task))
            {
                Foreseen foreseen = task.Price(customer, route, slot);
                double before = Verified(task, route)!.Value;
                task.Insert(customer, route, slot);
                double? after = Verified(task, route);
                task.End(commits: false);

                Assert.Equal(after is not null, foreseen is { IsBarred: false, Overload: 0, Excess: 0 });
                if (after is double cost)
                    AssertNear(cost - before, foreseen.Cost);
                allowed += after is null ? 0 : 1;
            }
        });
        Assert.InRange(allowed, 300, int.MaxValue);
    }

    [Fact]
    public void An_exchange_of_tails_is_allowed_exactly_where_the_verifier_allows_it_and_at_its_cost()
    {
        int allowed = 0;
        Problems.ForSeeds(24, seed =>
        {
            // Windows on every other problem; without them, routes may also be turned.
            bool turns = seed % 2 == 0;
            PlaneRoutes task = FeasibleTask((6 * seed) + (turns ? 5 : 1));
            int slot = new Random(seed).Next(task.NodesOf(0).Length - 1);
            foreach (
                var (other, otherSlot) in SlotsOf(task).Where(each => each.Route > 0 || (turns && each.Slot != slot))
            )
            {
                double? Both() => Verified(task, 0) + (other > 0 ? Verified(task, other) : 0);
                Foreseen foreseen = task.PriceExchange(0, slot, other, otherSlot, turns);
                double before = Both()!.Value;
                Assert.True(task.Reconnect(0, slot, other, otherSlot, turns));
                double? after = Both();
                task.End(commits: false);

                Assert.Equal(after is not null, foreseen is { Overload: 0, Excess: 0 });
                if (after is double cost)
                    AssertNear(cost - before, foreseen.Cost);
                allowed += after is null ? 0 : 1;
            }
        });
        Assert.InRange(allowed, 300, int.MaxValue);
    }

    [Fact]
    public void A_rate_is_applied_to_any_amount_without_overflow() => Problems.ForSeeds(200, seed =>
        {
            var random = new Random(seed);
            int shift = random.Next(9);
            int fraction = random.Next((1 << 15) + 1);
            int amount = random.Next(-(1 << 30), 1 << 30);
            PlainLanes price = Prices.AtRate<PlainLanes>(amount, rate: fraction << (shift + 1), shift);
            Assert.Equal(((long)amount * fraction) >> 15, price[0]);
        });

    private static PlaneRoutes FeasibleTask(int seed)
    {
        SearchProblem problem = Problems.OfEveryShape(seed).ForSearch();
        PlanBuilder plan = ClusterStart.Build(problem, new((ulong)seed));
        plan.AddSpareRoute(kind: seed % problem.Kinds);
        return PlaneRoutes.Of(problem, plan);
    }

    private static (int Route, int Slot)[] SlotsOf(PlaneRoutes task) =>
        [
            .. from route in Enumerable.Range(0, task.Count)
            from slot in Enumerable.Range(0, task.NodesOf(route).Length - 1)
            select (route, slot),
        ];

    /// <summary>The verifier's cost of one route; null if it breaks a rule.</summary>
    private static double? Verified(PlaneRoutes task, int route)
    {
        PlanView plan = task.ToPlan().View;
        if (plan.Route(route).IsEmpty)
            return 0;
        int[] customers = Array.ConvertAll(plan.Route(route).ToArray(), node => task.Problem.ModelIndex[node]);
        PlanReport report = Verifier.Verify(
            task.Problem.Model,
            new([new(customers, task.Problem.Fleet.FirstType(plan.Kinds[route]))])
        );
        return report.Violations.All(each => each.Kind == ViolationKind.Missing) ? report.Routes[0].Cost : null;
    }

    /// <summary>A rate has fifteen bits in lanes.</summary>
    private static void AssertNear(double expected, double actual) =>
        Assert.Equal(expected, actual, 0.05 + (0.001 * Math.Abs(expected)));
}
