using GgaFast.Evolution;

namespace GgaFast.Formats.Plans;

/// <summary>A verified plan with its problem: what every writer starts from.</summary>
internal sealed record Answer(ProblemFile File, PlanReport Report)
{
    /// <summary>How the best cost fell during the search, if there was one.</summary>
    public IReadOnlyList<Milestone> Convergence { get; init; } = [];

    public Problem Problem => File.Problem;

    public Point? PointAt(int location) => location < Problem.Travel.Coordinates.Length ? Problem.Travel.Coordinates[location] : null;

    /// <summary>A route as a driver sees it: its start, its customers and its end.</summary>
    public IEnumerable<Stop> Stops(RouteSchedule route)
    {
        VehicleType type = Problem.VehicleTypes[route.VehicleType];
        Stop Depot(string kind, int location, double time, IReadOnlyList<double> load) =>
            new(kind, File.DepotIds.GetValueOrDefault(location, Figure.Of(location)), null, PointAt(location), time, time, time, load, type.Shift);
        if (type.Start is int start)
            yield return Depot("start", start, route.Departure, route.Load);
        foreach (Visit visit in route.Visits)
        {
            Customer customer = Problem.Customers[visit.Customer];
            yield return new(Stop.Customer, customer.Id, customer.Name, PointAt(customer.Location), visit.Arrival, visit.Start, visit.Departure, visit.Load, customer.Window);
        }

        if (type.End is int end)
            yield return Depot("end", end, route.End, route.Visits[^1].Load);
    }
}

internal sealed record Stop(string Kind, string Id, string? Name, Point? Point, double Arrival, double Start, double Departure, IReadOnlyList<double> Load, TimeWindow Window)
{
    public const string Customer = "stop";

    public double Wait => Start - Arrival;
}
