using GgaFast.Mutation;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Mutation;

public class SwapMutationTests
{
    [Fact]
    public void Customers_on_the_wrong_routes_trade_places() =>
        Assert.Matches("^(abc|cba) (def|fed)$", Swapped(Tiny.TwoArms, "aec dbf"));

    [Fact]
    public void Customers_within_a_route_trade_places()
    {
        Problem square = Tiny.At([new(0, 10), new(10, 10), new(10, 0)]);
        Assert.Contains(Swapped(square, "acb"), new[] { "abc", "cba" });
    }

    [Fact]
    public void A_swap_that_would_overload_a_route_is_not_made()
    {
        Problem problem = Tiny.At([new(10, 0), new(-10, 0), new(-11, 0), new(11, 0)])
            .With("bd", heavy => heavy with { Demand = [2] });
        Problem tight = problem
            .With("c", light => light with { Demand = [0] })
            .With("d", heavy => heavy with { Demand = [3] })
            .With(Tiny.Van with { Capacity = [3] });
        Assert.DoesNotContain(
            "ad",
            Swapped(tight, "ab cd").Replace("da", "ad", StringComparison.Ordinal),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_swap_that_breaks_a_rarer_rule_is_undone()
    {
        Problem problem = Tiny
            .TwoArms.With("ace", cold => cold with { Skills = ["cold"] })
            .With(Tiny.Van with { Skills = ["cold"] }, new("plain"));
        Assert.Matches("^1:[bdf]{3} [ace]{3}$", Swapped(problem, "aec 1:dbf"));
    }

    [Fact]
    public void An_exchange_with_a_vehicle_empties_a_route() =>
        Assert.Matches("^(abc|acb|bca|cba)$", Iterated(Tiny.Line(3), "a bc", rounds: 0));

    [Fact]
    public void An_exchange_with_a_vehicle_joins_two_routes_through_the_customer()
    {
        Problem ordered = Tiny.Line(3)
            .With("abc", each => each with { Window = new(100 * each.Location, (100 * each.Location) + 50) });
        Assert.Equal("abc", Iterated(ordered, "a b c", rounds: 0));
    }

    [Fact]
    public void Rounds_never_lose_and_mostly_gain_on_a_single_descent()
    {
        int gained = 0;
        Problems.ForSeeds(20, seed =>
        {
            SearchProblem problem = Problems.Generated(80, seed).ForSearch();
            Score After(int rounds)
            {
                MutationTask task = Tasks.On(ClusterStart.Build(problem, new(1)), TaskMode.Swap, int.MaxValue, seed);
                (task.Rounds, task.HasVehicleGenes) = (rounds, true);
                problem.Mutate(task);
                Problems.AssertFeasiblePermutation(problem, task.Output.View);
                return problem.Score(task.Output.View);
            }

            Assert.True(After(300) <= After(0));
            Interlocked.Add(ref gained, After(300) < After(0) ? 1 : 0);
        });
        Assert.InRange(gained, 14, 20);
    }

    private static string Iterated(Problem model, string plan, int rounds)
    {
        SearchProblem problem = model.ForSearch();
        MutationTask task = Tasks.On(problem.Build(plan), TaskMode.Swap, int.MaxValue);
        (task.Rounds, task.HasVehicleGenes) = (rounds, true);
        return problem.Mutate(task);
    }

    private static string Swapped(Problem model, string plan)
    {
        SearchProblem problem = model.ForSearch();
        return problem.Mutate(Tasks.On(problem.Build(plan), TaskMode.Swap, int.MaxValue));
    }
}
