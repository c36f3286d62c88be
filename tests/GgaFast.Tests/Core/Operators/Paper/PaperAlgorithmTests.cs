using GgaFast.Operators.Paper;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Paper;

public class PaperAlgorithmTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(60)]
    [InlineData(120)]
    [InlineData(500)]
    public void Sixteen_starts_are_tight_and_each_is_on_an_island_that_can_pass_it_on(int islands)
    {
        int[] hosts = IslandsOfTightStarts(islands, Objective.Fleet);
        Assert.Equal(16, hosts.Length);
        Assert.All(hosts, host => Assert.True(Segment.Of(host, islands, size: 100).Count > 0));
    }

    [Fact]
    public void No_start_is_tight_where_only_distance_counts() =>
        Assert.Empty(IslandsOfTightStarts(1, Objective.Distance));

    private static int[] IslandsOfTightStarts(int islands, Objective objective)
    {
        SearchProblem problem = Tiny.Line(2).ForSearch(objective);
        var paper = new PaperAlgorithm(Tuning.Default, islands);
        return
        [
            .. from number in Enumerable.Range(0, islands)
            from individual in Enumerable.Range(0, paper.StartsEach)
            where paper.IsTightStart(new(problem, number, size: 1), individual)
            select number,
        ];
    }
}
