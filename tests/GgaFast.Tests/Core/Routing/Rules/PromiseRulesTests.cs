using GgaFast.Routing;

namespace GgaFast.Tests.Core.Routing.Rules;

/// <summary>The rules Bundles, Positions and Preferences, and allowed vehicles, beside the verifier's checks of the same.</summary>
public class PromiseRulesTests
{
    private static readonly Problem Day = Tiny.Line(8)
        .With(Tiny.Van, new("car"))
        .With("ab", stop => stop with { Group = "school" })
        .With("d", stop => stop with { After = "c" })
        .With("e", stop => stop with { Position = RoutePosition.First })
        .With("f", stop => stop with { Position = RoutePosition.Last })
        .With("g", stop => stop with { AllowedVehicles = ["car"] })
        .With("h", stop => stop with { PreferredVehicle = "car", PreferenceCost = 7 });

    [Theory]
    [InlineData("ebcadf", null)]
    [InlineData("c", null)]
    [InlineData("ac", "route 1 has the group 'school' without b")]
    [InlineData("dc", "route 1 serves customer d without having served c before")]
    [InlineData("d", "route 1 serves customer d without having served c before")]
    [InlineData("ce", "route 1 serves customer e, who must be first, after c")]
    [InlineData("fc", "route 1 serves customer f, who must be last, before c")]
    [InlineData("g", "route 1 may not serve customer g, who allows only car")]
    public void The_search_and_the_verifier_judge_a_route_alike(string route, string? fault)
    {
        SearchProblem problem = Day.ForSearch();
        Assert.Equal(fault is null, problem.IsFeasible(0, problem.NodesOf(route)));
        Assert.Equal(
            fault,
            Day.Verify(route).Violations.SingleOrDefault(violation => violation.Kind != ViolationKind.Missing)?.Message
        );
    }

    [Theory]
    [InlineData(0, 167)]
    [InlineData(1, 160)]
    public void Another_than_the_preferred_vehicle_costs_more(int type, double cost)
    {
        SearchProblem problem = Day.ForSearch();
        Assert.Equal(cost, problem.InUserUnits(problem.RouteCost(type, problem.NodesOf("h"))), 0.001);
        Assert.Equal(cost, Verifier.Verify(Day, new([new([7], type)])).Cost);
    }

    [Fact]
    public void Without_a_price_it_costs_the_way_to_a_neighbour_and_back() =>
        Assert.Equal(160 + 20, Day.With("h", stop => stop with { PreferenceCost = null }).Verify("h").Cost);

    [Fact]
    public void A_stop_that_cannot_be_served_keeps_out_its_group_and_its_followers_but_not_the_one_it_follows()
    {
        PlanReport report = Solver.Solve(
            Day.With("bd", stop => stop with { Window = new(0, 1) }),
            new() { Generations = 1 }
        );
        Assert.Equal([0, 1, 3], report.Unserved.Select(left => left.Customer));
        Assert.StartsWith("it rides only with b, which cannot be served", report.Unserved[0].Message);
    }

    [Fact]
    public void A_stop_whose_vehicle_is_not_available_says_so() =>
        Assert.Equal(
            UnservedReason.NoVehicleAllowed,
            Day.With(Tiny.Van, new("car") { Count = 0 })
                .Verify("abcdh")
                .Unserved.Single(left => left.Customer == 6)
                .Reason
        );
}
