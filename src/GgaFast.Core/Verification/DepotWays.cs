using GgaFast.Verification.Rules;

namespace GgaFast.Verification;

/// <summary>The ways between depots and customers: the direct ones, or the shortest by way of other customers and their service.</summary>
internal sealed class DepotWays(Problem problem, bool viaOtherStops)
{
    private readonly Dictionary<(int Depot, bool Outward, bool Time), double[]> known = [];

    public BestCase BestCase(VehicleType type, int customer)
    {
        double there = Way(type.Start, customer, outward: true, time: true);
        double back = Way(type.End, customer, outward: false, time: true);
        double distance = 0;
        if (double.IsFinite(type.MaxDistance))
            distance =
                Way(type.Start, customer, outward: true, time: false)
                + Way(type.End, customer, outward: false, time: false);
        return new(type, problem.Customers[customer], there, back, distance);
    }

    private double Way(int? depot, int customer, bool outward, bool time)
    {
        if (depot is not int place)
            return 0;
        if (!viaOtherStops)
            return Leg(place, problem.Customers[customer].Location, outward, time);
        if (!known.TryGetValue((place, outward, time), out double[]? ways))
            known[(place, outward, time)] = ways = Dijkstra(place, outward, time);
        return ways[customer];
    }

    private double Leg(int near, int far, bool outward, bool time)
    {
        int from = outward ? near : far;
        int to = outward ? far : near;
        return time ? problem.Travel.Duration(from, to) : problem.Travel.Distance(from, to);
    }

    private double[] Dijkstra(int depot, bool outward, bool time)
    {
        int[] locations = [.. problem.Customers.Select(customer => customer.Location)];
        double[] ways = [.. locations.Select(location => Leg(depot, location, outward, time))];
        int[] open = [.. Enumerable.Range(0, ways.Length)];
        for (int left = open.Length - 1; left > 0; left--)
        {
            int nearest = left;
            for (int place = 0; place < left; place++)
                nearest = ways[open[place]] < ways[open[nearest]] ? place : nearest;
            int via = open[nearest];
            open[nearest] = open[left];
            double onward = ways[via] + (time ? problem.Customers[via].ServiceTime : 0);
            foreach (int other in open.AsSpan(0, left))
            {
                if (onward < ways[other])
                    ways[other] = Math.Min(ways[other], onward + Leg(locations[via], locations[other], outward, time));
            }
        }

        return ways;
    }
}
