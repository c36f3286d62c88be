using System.Text.Json;
using System.Text.Json.Nodes;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>A plan in the shape of VROOM's answer, where all figures are whole numbers. An unassigned task also gets its reason.</summary>
internal sealed class VroomAnswer(VerifiedPlan plan, VroomRequest request)
{
    private const double Noise = 1e-6;

    private readonly Problem problem = plan.Problem;

    /// <summary>VROOM prices a route from its printed figures if the request has any window, and truncates its own otherwise.</summary>
    private readonly bool hasWindows =
        request.Tasks.Any(task => task.Fields.TryGetProperty("time_windows", out _))
        || plan.Problem.VehicleTypes.Any(type => type.Shift != TimeWindow.Always || type.Breaks.Count > 0);

    public static JsonObject Build(VerifiedPlan plan, VroomRequest request) => new VroomAnswer(plan, request).Build();

    public static JsonObject Error(string message, int code = 2) => new() { ["code"] = code, ["error"] = message };

    private static long Truncated(double value) => double.IsFinite(value) ? (long)(value + Noise) : long.MaxValue;

    private static JsonObject Echo(JsonObject target, JsonElement source, params (string From, string To)[] names)
    {
        foreach (var (from, to) in names)
        {
            if (source.TryGetProperty(from, out JsonElement value))
                target[to] = JsonNode.Parse(
                    value.GetRawText(),
                    null,
                    new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
                );
        }

        return target;
    }

    private static JsonObject Task(JsonObject target, VroomTask task) =>
        Echo(Place(target, task), task.Fields, ("id", "id"), ("description", "description"));

    private static JsonObject Place(JsonObject target, VroomTask task) =>
        Echo(target, task.Fields, ("location", "location"), ("location_index", "location_index"));

    private JsonObject Build()
    {
        JsonObject summary = Totals(plan.Report.Routes);
        summary["violations"] = VroomViolations.Of(plan.Report.Violations);
        summary["routes"] = plan.Report.Vehicles;
        summary["unassigned"] = plan.Report.Unserved.Count;
        summary["computing_times"] = new JsonObject
        {
            ["loading"] = (long)plan.Loading.TotalMilliseconds,
            ["solving"] = (long)plan.Solving.TotalMilliseconds,
            ["routing"] = 0,
        };
        var answer = new JsonObject
        {
            ["code"] = 0,
            ["summary"] = summary,
            ["unassigned"] = JsonPlan.List(plan.Report.Unserved, left =>
                Task(
                    new()
                    {
                        ["type"] = request.Tasks[left.Customer].Type,
                        ["reason"] = request.IsInPlanMode ? "it is in no vehicle's steps" : left.Message,
                    },
                    request.Tasks[left.Customer]
                )
            ),
            ["routes"] = JsonPlan.List(plan.Report.Routes.Index(), each => Route(each.Item, each.Index)),
        };
        if (plan.File.Notes.Union(plan.Report.Notes).Where(Findings.IsWarning).ToArray() is [_, ..] warnings)
            answer["warnings"] = JsonPlan.List(warnings, warning => warning[Findings.WarningMark.Length..]);
        return answer;
    }

    private JsonObject Route(RouteSchedule route, int index)
    {
        Violation[] broken = [.. plan.Report.Violations.Where(violation => violation.Route == index)];
        JsonObject totals = Totals([route]);
        totals["violations"] = VroomViolations.Of(broken);
        totals["steps"] = JsonPlan.List(Steps(route, broken), step => step);
        if (plan.Roads is { } roads)
            totals["geometry"] = Polyline.Encode(roads[index], digits: 5);
        return Echo(totals, request.Vehicles[route.VehicleType], ("id", "vehicle"), ("description", "description"));
    }

    private JsonObject Totals(IReadOnlyList<RouteSchedule> routes)
    {
        long Sum(Func<RouteSchedule, double> figure) =>
            routes.Select(route => Truncated(figure(route))).Aggregate(0L, (sum, each) => sum + each);
        long OfVisits(Func<Visit, double> figure) => Sum(route => route.Visits.Sum(figure));
        long OfBreaks(Func<Pause, double> figure) => Sum(route => route.Pauses.Sum(figure));
        var totals = new JsonObject
        {
            ["cost"] = Sum(Cost),
            ["setup"] = OfVisits(visit => visit.Setup),
            ["service"] =
                OfVisits(visit => Math.Round(visit.Departure - visit.Start - visit.Setup, 3))
                + OfBreaks(pause => pause.Break!.Duration),
            ["duration"] = Sum(route => route.TravelTime),
            ["waiting_time"] =
                OfVisits(visit => Waiting(visit.Arrival, visit.Start))
                + OfBreaks(pause => Waiting(pause.Arrival, pause.Start)),
            ["priority"] = OfVisits(visit => problem.Customers[visit.Customer].Priority),
            ["violations"] = new JsonArray(),
        };
        if (request.HasDistances)
            totals["distance"] = Sum(route => route.Distance + 0.5);
        if (request.Amounts == 0)
            return totals;
        IEnumerable<int> dimensions = Enumerable.Range(0, request.Amounts);
        totals["delivery"] = JsonPlan.List(dimensions, dimension =>
            OfVisits(visit => problem.Customers[visit.Customer].DemandIn(dimension))
        );
        totals["amount"] = totals["delivery"]!.DeepClone();
        totals["pickup"] = JsonPlan.List(dimensions, dimension =>
            OfVisits(visit =>
                problem.Customers[visit.Customer].PickupIn(dimension)
                + problem.LoadedForPartner(visit.Customer, dimension)
            )
        );
        return totals;
    }

    private static double Waiting(double arrival, double start) => Truncated(start) - Truncated(arrival);

    private double Cost(RouteSchedule route)
    {
        VehicleType type = plan.TypeOf(route);
        double driving = hasWindows ? Truncated(route.TravelTime) : route.TravelTime;
        double travel = (type.CostPerDistance * route.Distance) + (type.CostPerTravelTime * driving) + route.ArcCosts;
        double work = type.CostPerWorkTime * route.Visits.Sum(visit => visit.Departure - visit.Start);
        return type.FixedCost + Truncated(hasWindows ? travel + 0.5 : travel) + Truncated(work);
    }

    /// <summary>A route that has no start or no end takes the place of its first or last task for it.</summary>
    private IEnumerable<JsonObject> Steps(RouteSchedule route, Violation[] broken)
    {
        VehicleType type = plan.TypeOf(route);
        JsonElement vehicle = request.Vehicles[route.VehicleType];
        JsonObject AtDepot(JsonObject step, string name, int? location, Visit nearest) =>
            location is null
                ? Place(step, request.Tasks[nearest.Customer])
                : Echo(step, vehicle, (name, "location"), ($"{name}_index", "location_index"));

        JsonObject start = Step("start", (route.Departure, route.Departure, route.Departure), 0, 0, route.Load);
        start["violations"] = VroomViolations.Of(
            broken.Where(violation => violation is { Kind: ViolationKind.Early, Customer: null })
        );
        yield return AtDepot(start, "start", type.Start, route.Visits[0]);
        for (int position = 0; position <= route.Visits.Count; position++)
        {
            foreach (Pause pause in route.Pauses.Where(pause => pause.VisitsBefore == position))
                yield return BreakStep(pause, vehicle);
            if (position < route.Visits.Count)
                yield return TaskStep(route.Visits[position], broken);
        }

        JsonObject end = Step(
            "end",
            (route.End, route.End, route.End),
            route.TravelTime,
            route.Distance,
            route.Visits[^1].Load
        );
        end["violations"] = VroomViolations.Of(broken.Where(violation => violation.Kind == ViolationKind.LateReturn));
        yield return AtDepot(end, "end", type.End, route.Visits[^1]);
    }

    private JsonObject TaskStep(Visit visit, Violation[] broken)
    {
        VroomTask task = request.Tasks[visit.Customer];
        JsonObject step = Step(
            task.Type,
            (visit.Arrival, visit.Start, visit.Departure - visit.Setup),
            visit.TravelTimeSoFar,
            visit.DistanceSoFar,
            visit.Load
        );
        step["setup"] = Truncated(visit.Setup);
        step["violations"] = VroomViolations.Of(broken.Where(violation => violation.Customer == visit.Customer));
        return Echo(Task(step, task), task.Fields, ("id", "job"));
    }

    private JsonObject BreakStep(Pause pause, JsonElement vehicle)
    {
        JsonObject step = Step(
            "break",
            (pause.Arrival, pause.Start, pause.Departure),
            pause.TravelTimeSoFar,
            pause.DistanceSoFar,
            pause.Load
        );
        JsonElement rest = vehicle
            .GetProperty("breaks")
            .EnumerateArray()
            .First(each => each.GetProperty("id").ToString() == pause.Break!.Id);
        return Echo(step, rest, ("id", "id"), ("description", "description"));
    }

    private JsonObject Step(
        string type,
        (double Arrival, double Start, double End) times,
        double driving,
        double distance,
        IReadOnlyList<double> load
    )
    {
        var step = new JsonObject
        {
            ["type"] = type,
            ["arrival"] = Truncated(times.Arrival),
            ["duration"] = Truncated(driving),
            ["setup"] = 0,
            ["service"] = Truncated(times.End - times.Start + 0.5),
            ["waiting_time"] = (long)Waiting(times.Arrival, times.Start),
            ["violations"] = new JsonArray(),
        };
        if (request.HasDistances)
            step["distance"] = Truncated(distance + 0.5);
        if (request.Amounts > 0)
            step["load"] = JsonPlan.List(load.Take(request.Amounts), amount => Truncated(amount + 0.5));
        return step;
    }
}
