using GgaFast.Verification.Rules;

namespace GgaFast.Verification;

/// <summary>The ways between depots and customers: the direct ones, or the shortest by way of other customers and their service.</summary>
internal sealed class DepotWays(Problem problem, bool viaOtherStops)
{
    /// <summary>Rounding gains less than a step on each arc, and no shortcut on a plane has anything like this many.</summary>
    private const int ArcsOfAShortcut = 64;

    /// <summary>The arcs that the searches from single depots may look at together. Beyond that, a bound stands in for each.</summary>
    private const double MostArcs = 2e6;

    private const int AnyDepot = -1;

    private readonly Dictionary<(int Depot, bool Outward, bool Time), double[]> known = [];
    private double? leastService;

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
        double direct = Leg(place, problem.Customers[customer].Location, outward, time);
        if (!viaOtherStops)
            return direct;
        bool isAffordable = Depots.Length * Math.Pow(problem.Customers.Count, 2) <= MostArcs;
        if (!isAffordable && problem.Travel.Distances is null)
            return Math.Max(0, direct - RoundingGain(time));
        int source = isAffordable ? place : AnyDepot;
        if (!known.TryGetValue((source, outward, time), out double[]? ways))
            known[(source, outward, time)] = ways = Dijkstra(source == AnyDepot ? Depots : [place], outward, time);
        return ways[customer];
    }

    private int[] Depots =>
        field ??= [.. problem.VehicleTypes.SelectMany(type => new[] { type.Start, type.End }).OfType<int>().Distinct()];

    /// <summary>Each stop on the way also takes its service time.</summary>
    private double RoundingGain(bool time)
    {
        double step = 1.0 / problem.Travel.Rule.Steps;
        leastService ??= problem.Customers.Min(customer => customer.ServiceTime);
        double eachStop = time ? Math.Max(0, (1.5 * step / problem.Travel.Speed) - leastService.Value) : step;
        return eachStop * Math.Min(ArcsOfAShortcut, 2 * (problem.Customers.Count - 1));
    }

    private double Leg(int near, int far, bool outward, bool time)
    {
        int from = outward ? near : far;
        int to = outward ? far : near;
        return time ? problem.Travel.Duration(from, to) : problem.Travel.Distance(from, to);
    }

    private double[] Dijkstra(int[] depots, bool outward, bool time)
    {
        int[] locations = [.. problem.Customers.Select(customer => customer.Location)];
        double[] ways = [.. locations.Select(location => depots.Min(depot => Leg(depot, location, outward, time)))];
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
