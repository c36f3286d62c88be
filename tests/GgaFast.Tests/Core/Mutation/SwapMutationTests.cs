using GgaFast.Mutation;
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

    private static string Swapped(Problem model, string plan)
    {
        SearchProblem problem = model.ForSearch();
        return problem.Mutate(Tasks.On(problem.Build(plan), TaskMode.Swap, int.MaxValue));
    }
}
