using GgaFast.Mutation;
using GgaFast.Operators.Paper;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Paper;

public class ClusterMergingTests
{
    /// <summary>Vans of 10, and loads of 3, 5, 7 and 5. Only ac and bd fill two vans.</summary>
    private static readonly SearchProblem Loads = Tiny.Line(4)
        .With(Tiny.Van with { Capacity = [10] })
        .With("a", each => each with { Demand = [3] })
        .With("bd", each => each with { Demand = [5] })
        .With("c", each => each with { Demand = [7] })
        .ForSearch(Objective.Fleet);

    [Fact]
    public void A_cluster_whose_customers_fit_elsewhere_is_given_up() =>
        Assert.Equal("ac bd", Merged("ac b d", merging => merging.IntoFreePlaces(), Deadline.None));

    [Fact]
    public void An_exchange_makes_room_where_no_place_is_free() =>
        Assert.Equal("ac bd", Merged("ab c d", merging => merging.ByExchanges(), Deadline.None));

    [Fact]
    public void A_cluster_that_cannot_be_given_up_in_time_is_put_back() =>
        Assert.Equal("ab c d", Merged("ab c d", merging => merging.ByExchanges(), new(0, true, default)));

    [Fact]
    public void A_cluster_is_put_back_when_the_time_ends_before_its_customers_have_free_places() =>
        Assert.Equal("ac b d", Merged("ac b d", merging => merging.IntoFreePlaces(), new(0, true, default)));

    /// <summary>The letters of each cluster are sorted.</summary>
    private static string Merged(string clusters, Action<ClusterMerging> merge, Deadline deadline)
    {
        var routes = new ClusterRoutes(Loads, Deadline.None);
        foreach (int[] visits in clusters.Split(' ').Select(Loads.NodesOf))
        {
            routes.TryOpen(visits[0]);
            routes.Set(routes.All[^1], visits);
        }

        merge(new(Loads, routes, deadline));
        string[] merged = Loads.Spell(routes.ToPlan().View).Split(' ');
        return string.Join(' ', merged.Select(route => string.Concat(route.Order())).Order(StringComparer.Ordinal));
    }
}
