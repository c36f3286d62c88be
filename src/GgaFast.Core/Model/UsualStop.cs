using System.Globalization;

namespace GgaFast;

/// <summary>What one stop of a problem usually costs. It is the price of a broken preference, unless the user gives one.</summary>
internal static class UsualStop
{
    private const int MostSampled = 100;

    /// <summary>
    /// The way to the nearest other place and back, and the service, on the first vehicle type. It has two digits, so that a few more
    /// orders seldom change it.
    /// </summary>
    public static double CostIn(Problem problem)
    {
        int step = 1 + (problem.Customers.Count / MostSampled);
        double mean = problem
            .Customers.Where((_, index) => index % step == 0)
            .Average(customer => CostOf(problem, customer));
        return mean > 0
            ? double.Parse(mean.ToString("G2", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            : 1;
    }

    private static double CostOf(Problem problem, Customer customer)
    {
        VehicleType type = problem.VehicleTypes[0];
        Travel travel = problem.TravelOf(type);
        double perDriving = (type.CostPerTravelTime + type.CostPerDuration) / type.SpeedFactor;
        double WayTo(int place) =>
            (type.CostPerDistance * travel.Distance(customer.Location, place))
            + (perDriving * travel.Duration(customer.Location, place));

        IEnumerable<double> ways = Enumerable.Range(0, travel.Count).Select(WayTo);
        double nearest = ways.Where(way => way > 0 && double.IsFinite(way)).DefaultIfEmpty().Min();
        return (2 * nearest) + ((type.CostPerDuration + type.CostPerWorkTime) * customer.ServiceTimeFor(type));
    }
}
