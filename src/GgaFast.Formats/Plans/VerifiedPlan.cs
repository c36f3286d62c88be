using GgaFast.Evolution;
using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Plans;

/// <summary>A verified plan with its problem: what every writer starts from.</summary>
internal sealed record VerifiedPlan(ParsedProblem File, PlanReport Report)
{
    /// <summary>How the best cost fell during the search, if there was one.</summary>
    public IReadOnlyList<Milestone> Convergence { get; init; } = [];

    public Problem Problem => File.Problem;

    public VehicleType TypeOf(RouteSchedule route) => Problem.VehicleTypes[route.VehicleType];

    /// <summary>A route as a driver sees it: its start, its customers and its end.</summary>
    public IEnumerable<Stop> Stops(RouteSchedule route)
    {
        VehicleType type = TypeOf(route);
        if (type.Start is int start)
            yield return AtDepot("start", start, route.Departure, route.Load, type.Shift);
        foreach (Visit visit in route.Visits)
        {
            Customer customer = Problem.Customers[visit.Customer];
            yield return new(
                Stop.Customer,
                customer.Id,
                customer.Name,
                customer.Location,
                visit.Arrival,
                visit.Start,
                visit.Departure,
                visit.Load,
                customer.Window
            );
        }

        if (type.End is int end)
            yield return AtDepot("end", end, route.End, route.Visits[^1].Load, type.Shift);
    }

    private Stop AtDepot(string kind, int location, double time, IReadOnlyList<double> load, TimeWindow shift)
    {
        string id = File.DepotIds.GetValueOrDefault(location, NumberText.Of(location));
        return new(kind, id, Name: null, location, Arrival: time, Start: time, Departure: time, load, shift);
    }
}

/// <summary>A line of a route sheet.</summary>
internal sealed record Stop(
    string Kind,
    string Id,
    string? Name,
    int Location,
    double Arrival,
    double Start,
    double Departure,
    IReadOnlyList<double> Load,
    TimeWindow Window
)
{
    public const string Customer = "stop";

    public double Wait => Start - Arrival;
}
