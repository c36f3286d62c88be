using GgaFast.Encoded;
using GgaFast.Mutation;
using GgaFast.Parameters;
using GgaFast.Routing;

namespace GgaFast.Operators.Paper;

/// <summary>
/// Lowers the number of clusters of a start. A cluster is given up if its customers find places in neighbouring ones.
/// </summary>
internal sealed class ClusterMerging(SearchProblem problem, ClusterRoutes routes, Deadline deadline)
{
    /// <summary>How often each customer has found no free place. One that seldom has gives way sooner, so chains do not circle.</summary>
    private readonly int[] refusals = new int[problem.Customers];

    private readonly int mostPlaces = problem.Tuning[PaperParameters.MostPlaces];
    private long refusalPrice;
    private long placesSeen;

    public void IntoFreePlaces()
    {
        foreach (Cluster cluster in SmallestFirst())
            TryGiveUp(cluster, mostExchanges: 0);
    }

    /// <summary>A customer with no free place takes another's, who then looks for one in turn. This costs distance.</summary>
    public void ByExchanges()
    {
        long distance = routes.All.Sum(each => problem.Distance(each.Kind, each.Visits));
        refusalPrice = 1 + (distance / Math.Max(1, problem.Customers) / problem.Tuning[PaperParameters.RefusalsPerArc]);
        int fewest = problem.FewestVehicles();
        foreach (Cluster cluster in SmallestFirst().TakeWhile(_ => !deadline.Passed))
        {
            if (placesSeen < mostPlaces && routes.All.Count(each => each.Visits.Length > 0) > fewest)
                TryGiveUp(cluster, Math.Min(problem.Tuning[PaperParameters.LongestChain], 2 * problem.Customers));
        }
    }

    private Cluster[] SmallestFirst() => [.. routes.All.OrderBy(cluster => cluster.Visits.Length)];

    private void TryGiveUp(Cluster cluster, int mostExchanges)
    {
        var waiting = new Stack<int>(cluster.Visits.Reverse());
        routes.Keep();
        routes.Set(cluster, []);
        if (!TryPlaceAll(waiting, mostExchanges))
            routes.Undo();
    }

    private bool TryPlaceAll(Stack<int> waiting, int mostExchanges)
    {
        int exchangesLeft = mostExchanges;
        while (!deadline.Passed && waiting.TryPop(out int customer))
        {
            List<Cluster> near = routes.Near(customer);
            if (routes.TryAdd(customer, near))
                continue;
            if (exchangesLeft == 0 || placesSeen >= mostPlaces)
                return false;
            if (CheapestExchange(customer, near) is not { } exchange)
                return false;

            exchangesLeft--;
            refusals[customer]++;
            routes.Set(exchange.Host, exchange.Visits);
            waiting.Push(exchange.Displaced);
        }

        return waiting.Count == 0;
    }

    /// <summary>The price is the change in distance, and the refusals of the one who gives way.</summary>
    private Exchange? CheapestExchange(int customer, List<Cluster> near)
    {
        Exchange? cheapest = null;
        long leastPrice = long.MaxValue / 2;
        foreach (Cluster host in near)
        {
            int[] visits = host.Visits;
            placesSeen += (long)visits.Length * visits.Length;
            for (int index = 0; index < visits.Length && !deadline.Passed; index++)
            {
                long ofLeaving = (refusals[visits[index]] * refusalPrice) - routes.DetourAt(host.Kind, visits, index);
                if (ofLeaving >= leastPrice)
                    continue;

                int[] others = [.. visits.AsSpan(..index), .. visits.AsSpan((index + 1)..)];
                if (routes.CheapestInsertion(host.Kind, others, customer, leastPrice - ofLeaving) is not { } insertion)
                    continue;

                cheapest = new(host, insertion.Visits, visits[index]);
                leastPrice = insertion.Detour + ofLeaving;
            }
        }

        return cheapest;
    }

    private sealed record Exchange(Cluster Host, int[] Visits, int Displaced);
}
