using GgaFast.Operators;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators;

public class KMeansTests
{
    [Fact]
    public void Two_towns_become_two_clusters() => Problems.ForSeeds(20, seed =>
        {
            SearchProblem problem = Tiny.At([new(100, 0), new(101, 0), new(103, 0), new(-100, 0), new(-101, 0)])
                .ForSearch();
            IEnumerable<string> clusters = KMeans
                .Cluster(problem, 2, new((ulong)seed), GgaFast.Mutation.Deadline.None)
                .Select(cluster => string.Concat(problem.Letters(cluster).Order()));
            Assert.Equal(["abc", "de"], clusters.Order());
        });
}
