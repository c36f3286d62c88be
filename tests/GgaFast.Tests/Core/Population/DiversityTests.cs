using GgaFast.Population;

namespace GgaFast.Tests.Core.Population;

public class DiversityTests
{
    private static readonly Problem Timed = Tiny.TwoArms.With("a", a => a with { Window = new(0, 1000) });

    [Theory]
    [InlineData(0.0, "abc def")]
    [InlineData(0.0, "abc def", "def abc")]
    [InlineData(2 / 12.0, "abc def", "a bc def")]
    [InlineData(6 / 12.0, "abc def", "cba def")]
    [InlineData(3 / 12.0, "abc def", "abc de / f")]
    [InlineData(2 * 2 / 12.0 / 3, "abc def", "abc def", "a bc def")]
    public void It_is_the_mean_share_of_the_ends_of_arcs_that_two_plans_do_not_share(
        double expected,
        params string[] plans
    ) => Assert.Equal(expected, Of(Timed, plans), 9);

    [Fact]
    public void Without_windows_a_route_is_the_same_backwards() =>
        Assert.Equal(0, Of(Tiny.TwoArms, "abc d ef", "cba d fe"));

    private static double Of(Problem problem, params string[] plans) =>
        Diversity.Of(problem.ForSearch().IslandOf(plans), [.. Enumerable.Range(0, plans.Length)]);
}
