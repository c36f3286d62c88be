using GgaFast.Routing;
using GgaFast.Routing.Itineraries;

namespace GgaFast.Tests.Core.Routing.Itineraries;

public class DetourRateTests
{
    [Fact]
    public void On_a_line_a_detour_costs_just_its_length()
    {
        SearchProblem problem = Tiny.Line(200).With("a", a => a with { Pickup = [1] }).ForSearch();
        Assert.InRange(problem.Day!.LeastDetourRate, DetourRate.Unit - 1, DetourRate.Unit);
    }

    [Fact]
    public void A_small_problem_keeps_the_exact_bound() =>
        Assert.Equal(0, Tiny.Line(20).With("a", a => a with { Pickup = [1] }).ForSearch().Day!.LeastDetourRate);
}
