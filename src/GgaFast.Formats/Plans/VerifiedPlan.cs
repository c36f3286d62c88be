using GgaFast.Evolution;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;

namespace GgaFast.Formats.Plans;

/// <summary>A verified plan with its problem: what every writer starts from.</summary>
internal sealed record VerifiedPlan(ParsedProblem File, PlanReport Report)
{
    /// <summary>How the best cost fell during the search, if there was one.</summary>
    public IReadOnlyList<Milestone> Convergence { get; init; } = [];

    // How long reading and solving took. They stay zero where the output is to be repeatable.
    public TimeSpan Loading { get; init; }

    public TimeSpan Solving { get; init; }

    /// <summary>For each route, the line along the roads that it drives; null if they were not asked for.</summary>
    public Point[][]? Roads { get; private init; }

    public MapTiles? Tiles { get; init; }

    public Problem Problem => File.Problem;

    /// <summary>The plan with its <see cref="Roads"/>. The problem must have latitudes and longitudes.</summary>
    /// <param name="access">The routers.</param>
    /// <param name="stop">From then on they have a moment to answer, so a stopped run still gets a quick one's roads.</param>
    public VerifiedPlan OnRoads(RoadAccess access, CancellationToken stop)
    {
        using var patience = new CancellationTokenSource();
        using CancellationTokenRegistration onStop = stop.Register(() => patience.CancelAfter(TimeSpan.FromSeconds(2)));

        Point[] Line(RouteSchedule route)
        {
            string? named = File.Vroom?.ProfileOf(route.VehicleType);
            IEnumerable<Point> places = Stops(route).Select(stop => Problem.Travel.Coordinates[stop.Location]);
            return access.Through(places, named ?? access.ProfileOf(Problem.TravelOf(TypeOf(route))), patience.Token);
        }

        return this with
        {
            Roads = [.. Report.Routes.Select(Line)],
        };
    }

    public VehicleType TypeOf(RouteSchedule route) => Problem.VehicleTypes[route.VehicleType];

    /// <summary>A route as a driver sees it: its start, its customers, breaks and reloads, and its end.</summary>
    public IEnumerable<Stop> Stops(RouteSchedule route) =>
        Calls(route)
            .Select(stop =>
                stop.Kind is Stop.Customer or Stop.Break
                    ? stop
                    : stop with
                    {
                        Fields = File.DepotFields.GetValueOrDefault(stop.Location, stop.Fields),
                    }
            );

    private IEnumerable<Stop> Calls(RouteSchedule route)
    {
        VehicleType type = TypeOf(route);
        int here = type.Start ?? Problem.Customers[route.Visits[0].Customer].Location;
        IReadOnlyList<double> load = route.Load;
        if (type.Start is int start)
            yield return new(
                "start",
                DepotId(start),
                start,
                route.Departure,
                route.Departure,
                route.Departure,
                load,
                [type.Shift]
            );
        for (int position = 0; position <= route.Visits.Count; position++)
        {
            foreach (Pause pause in route.Pauses.Where(pause => pause.VisitsBefore == position))
            {
                here = pause.Break is null ? type.ReloadAt ?? type.Start ?? here : here;
                load = pause.Load;
                string kind = pause.Break is null ? Stop.Reload : Stop.Break;
                IReadOnlyList<TimeWindow> windows = pause.Break?.AllWindows ?? [TimeWindow.Always];
                yield return new(
                    kind,
                    pause.Break?.Id ?? DepotId(here),
                    here,
                    pause.Arrival,
                    pause.Start,
                    pause.Departure,
                    load,
                    windows
                )
                {
                    StopsBefore = position,
                };
            }

            if (position == route.Visits.Count)
                break;
            Visit visit = route.Visits[position];
            Customer customer = Problem.Customers[visit.Customer];
            here = customer.Location;
            load = visit.Load;
            yield return new(
                Stop.Customer,
                customer.Id,
                here,
                visit.Arrival,
                visit.Start,
                visit.Departure,
                load,
                customer.AllWindows
            )
            {
                CustomerIndex = visit.Customer,
                Name = customer.Name,
                Fields = customer.Fields,
                Setup = visit.Setup,
                Lateness = visit.Lateness,
                PickedUpAt = customer.PickedUpAt,
            };
        }

        if (type.End is int end)
            yield return new("end", DepotId(end), end, route.End, route.End, route.End, load, [type.Shift]);
    }

    private string DepotId(int location) => File.DepotIds.GetValueOrDefault(location, NumberText.Of(location));
}

/// <summary>A line of a route sheet. A break has no place, and keeps the location of the line before.</summary>
internal sealed record Stop(
    string Kind,
    string Id,
    int Location,
    double Arrival,
    double Start,
    double Departure,
    IReadOnlyList<double> Load,
    IReadOnlyList<TimeWindow> Windows
)
{
    public const string Customer = "stop";
    public const string Break = "break";
    public const string Reload = "reload";

    /// <summary>Null for a depot, a break or a reload.</summary>
    public int? CustomerIndex { get; init; }

    public string? Name { get; init; }

    public IReadOnlyDictionary<string, string> Fields { get; init; } = CarriedText.None;

    public double Setup { get; init; }

    public double Lateness { get; init; }

    public string? PickedUpAt { get; init; }

    /// <summary>For a break or a reload, how many customers come before it.</summary>
    public int? StopsBefore { get; init; }

    public double Wait => Start - Arrival;
}
