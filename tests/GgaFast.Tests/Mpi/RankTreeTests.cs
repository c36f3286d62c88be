using GgaFast.Mpi;

namespace GgaFast.Tests.Mpi;

public class RankTreeTests
{
    [Fact]
    public void A_broadcast_reaches_every_rank_once_and_enters_each_cluster_once() => Problems.ForSeeds(50, seed =>
        {
            var random = new Random(seed);
            string[] clusters = [.. Enumerable.Range(0, random.Next(1, 90)).Select(_ => $"{random.Next(7)}")];
            RankTree[] places = [.. clusters.Select((_, rank) => RankTree.Of(rank, clusters))];
            IEnumerable<int> Below(int rank) => places[rank].Children.SelectMany(Below).Prepend(rank);

            Assert.Equal(Enumerable.Range(0, clusters.Length), Below(0).Order());
            Assert.All(places.Index(), each =>
                Assert.All(each.Item.Children, child => Assert.Equal(each.Index, places[child].Parent))
            );
            Assert.All(places, place => Assert.InRange(place.Children.Length, 0, 8));
            int crossings = places
                .Index()
                .Count(each => each.Item.Parent is int parent && clusters[parent] != clusters[each.Index]);
            Assert.Equal(clusters.Distinct().Count() - 1, crossings);
        });
}
