using System.Globalization;

namespace GgaFast;

/// <summary>What one stop of a problem usually costs, and a trip to it.</summary>
internal static class UsualStop
{
    private const int MostSampled = 100;

    /// <summary>
    /// The way to the nearest other place and back, and the service, on the first vehicle type. It has two digits, so that a few more
    /// orders seldom change it. It is the price of a broken preference, unless the user gives one.
    /// </summary>
    public static double CostIn(Problem problem)
    {
        double mean = Sample(problem).Average(customer => CostOf(problem, customer));
        return mean > 0
            ? double.Parse(mean.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : 1;
    }

    /// <summary>What a vehicle that may reload pays for a further trip: the reload, and the way to the median stop and back.</summary>
    public static double CostOfTrip(Problem problem, VehicleType type)
    {
        int place = type.ReloadAt!.Value;
        double ThereAndBack(Customer customer) =>
            WayCost(problem, type, place, customer.Location) + WayCost(problem, type, customer.Location, place);

        double[] ways = [.. Sample(problem).Select(ThereAndBack).Order()];
        return ways[ways.Length / 2] + ((type.CostPerDuration + type.CostPerWorkTime) * type.ReloadTime);
    }

    private static IEnumerable<Customer> Sample(Problem problem)
    {
        int step = 1 + (problem.Customers.Count / MostSampled);
        return problem.Customers.Where((_, index) => index % step == 0);
    }

    private static double CostOf(Problem problem, Customer customer)
    {
        VehicleType type = problem.VehicleTypes[0];
        IEnumerable<double> ways = Enumerable
            .Range(0, problem.TravelOf(type).Count)
            .Select(place => WayCost(problem, type, customer.Location, place));
        double nearest = ways.Where(way => way > 0 && double.IsFinite(way)).DefaultIfEmpty().Min();
        return (2 * nearest) + ((type.CostPerDuration + type.CostPerWorkTime) * customer.ServiceTimeFor(type));
    }

    private static double WayCost(Problem problem, VehicleType type, int from, int to)
    {
        Travel travel = problem.TravelOf(type);
        double perDriving = (type.CostPerTravelTime + type.CostPerDuration) / type.SpeedFactor;
        return (type.CostPerDistance * travel.Distance(from, to)) + (perDriving * travel.Duration(from, to));
    }
}
