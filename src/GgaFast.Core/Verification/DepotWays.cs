using GgaFast.Verification.Rules;

namespace GgaFast.Verification;

/// <summary>The ways between depots and customers: the direct ones, or the shortest by way of other stops.</summary>
internal sealed class DepotWays(Problem problem, bool viaOtherStops)
{
    /// <summary>Rounding gains less than a step on each arc, and no shortcut on a plane has anything like this many.</summary>
    private const int ArcsOfAShortcut = 64;

    /// <summary>The arcs that the searches from single depots may look at together. Beyond that, a bound stands in for each.</summary>
    private const double MostArcs = 2e6;

    private const int AnyDepot = -1;

    private readonly Dictionary<(Travel Travel, int Depot, bool Outward, bool Time), double[]> known = [];

    private int[] Depots =>
        field ??= [.. problem.VehicleTypes.SelectMany(type => new[] { type.Start, type.End }).OfType<int>().Distinct()];

    /// <summary>The customers, and then the places of reloads, each with the time that any vehicle surely spends there.</summary>
    private (int Location, double Stay)[] Stops =>
        field ??= [
            .. problem.Customers.Select(customer =>
                (customer.Location, problem.DayRule is null ? customer.ServiceTime : 0)
            ),
            .. problem
                .VehicleTypes.Select(type => type.ReloadAt)
                .OfType<int>()
                .Distinct()
                .Select(location => (location, 0.0)),
        ];

    private double? LeastStay => field ??= Stops.Min(stop => stop.Stay);

    public BestCase BestCase(VehicleType type, int customer)
    {
        Travel travel = problem.TravelOf(type);
        double topSpeed = type.SpeedFactor * (problem.HasTraffic ? problem.BestTraffic(type) : 1);
        double there = Way(travel, type.Start, customer, outward: true, time: true) / topSpeed;
        double back = Way(travel, type.End, customer, outward: false, time: true) / topSpeed;
        double distance = 0;
        if (double.IsFinite(type.MaxDistance))
            distance =
                Way(travel, type.Start, customer, outward: true, time: false)
                + Way(travel, type.End, customer, outward: false, time: false);
        return new(type, problem.Customers[customer], there, back, distance);
    }

    private static double Leg(Travel travel, int near, int far, bool outward, bool time)
    {
        int from = outward ? near : far;
        int to = outward ? far : near;
        return time ? travel.Duration(from, to) : travel.Distance(from, to);
    }

    private double Way(Travel travel, int? depot, int customer, bool outward, bool time)
    {
        if (depot is not int place)
            return 0;
        double direct = Leg(travel, place, problem.Customers[customer].Location, outward, time);
        if (!viaOtherStops || (travel.Distances is null && travel.Rule == default))
            return direct;
        bool isAffordable = (double)Depots.Length * problem.Customers.Count * problem.Customers.Count <= MostArcs;
        if (!isAffordable && travel.Distances is null)
            return Math.Max(0, direct - RoundingGain(travel, time));
        int source = isAffordable ? place : AnyDepot;
        if (!known.TryGetValue((travel, source, outward, time), out double[]? ways))
            known[(travel, source, outward, time)] = ways = Dijkstra(
                travel,
                source == AnyDepot ? Depots : [place],
                outward,
                time
            );
        return ways[customer];
    }

    private double RoundingGain(Travel travel, bool time)
    {
        double step = 1.0 / travel.Rule.Steps;
        double eachStop = time ? Math.Max(0, (1.5 * step / travel.Speed) - LeastStay!.Value) : step;
        return eachStop * Math.Min(ArcsOfAShortcut, 2 * (Stops.Length - 1));
    }

    private double[] Dijkstra(Travel travel, int[] depots, bool outward, bool time)
    {
        (int Location, double Stay)[] stops = Stops;
        double[] ways =
        [
            .. stops.Select(stop => depots.Min(depot => Leg(travel, depot, stop.Location, outward, time))),
        ];
        int[] open = [.. Enumerable.Range(0, ways.Length)];
        for (int left = open.Length - 1; left > 0; left--)
        {
            int nearest = left;
            for (int place = 0; place < left; place++)
                nearest = ways[open[place]] < ways[open[nearest]] ? place : nearest;
            int via = open[nearest];
            open[nearest] = open[left];
            double onward = ways[via] + (time ? stops[via].Stay : 0);
            foreach (int other in open.AsSpan(0, left))
            {
                if (onward < ways[other])
                    ways[other] = Math.Min(
                        ways[other],
                        onward + Leg(travel, stops[via].Location, stops[other].Location, outward, time)
                    );
            }
        }

        return ways;
    }
}
