using System.Text.Json;
using System.Text.Json.Nodes;
using GgaFast.Formats.Json;

namespace GgaFast.Formats.Plans;

/// <summary>A plan in the shape of VROOM's answer, where all figures are whole numbers. An unassigned job also gets its reason.</summary>
internal static class VroomAnswer
{
    public static JsonObject Build(Answer answer, VroomRequest request)
    {
        JsonObject summary = Totals(answer, request, answer.Report.Routes);
        (summary["routes"], summary["unassigned"]) = (answer.Report.Vehicles, answer.Report.Unserved.Count);
        return new()
        {
            ["code"] = 0,
            ["summary"] = summary,
            ["unassigned"] = JsonPlan.List(answer.Report.Unserved, left => Job(new() { ["type"] = "job", ["reason"] = left.Message }, request.Jobs[left.Customer])),
            ["routes"] = JsonPlan.List(answer.Report.Routes, route =>
            {
                JsonObject totals = Totals(answer, request, [route]);
                totals["steps"] = Steps(answer, request, route);
                return Echo(totals, request.Vehicles[route.VehicleType], ("id", "vehicle"), ("description", "description"));
            }),
        };
    }

    private static JsonObject Totals(Answer answer, VroomRequest request, IReadOnlyList<RouteSchedule> routes)
    {
        long Sum(Func<RouteSchedule, double> figure) => routes.Sum(route => Whole(figure(route)));
        long OfVisits(Func<Visit, double> figure) => Sum(route => route.Visits.Sum(figure));
        var totals = new JsonObject
        {
            ["cost"] = Sum(route => route.Cost),
            ["setup"] = 0,
            ["service"] = OfVisits(visit => visit.Departure - visit.Start),
            ["duration"] = Sum(route => route.TravelTime),
            ["waiting_time"] = OfVisits(visit => visit.Wait),
            ["priority"] = OfVisits(visit => answer.Problem.Customers[visit.Customer].Priority),
            ["violations"] = new JsonArray(),
        };
        if (request.HasDistances)
            totals["distance"] = Sum(route => route.Distance);
        foreach (string name in request.Amounts > 0 ? ["delivery", "amount", "pickup"] : Array.Empty<string>())
            totals[name] = JsonPlan.List(Enumerable.Range(0, request.Amounts), dimension => name == "pickup" ? 0 : Sum(route => route.Load.ElementAtOrDefault(dimension)));
        return totals;
    }

    private static JsonArray Steps(Answer answer, VroomRequest request, RouteSchedule route)
    {
        JsonObject Step(string type, double arrival, double wait, double service, double driving, double distance, IReadOnlyList<double> load)
        {
            var step = new JsonObject
            {
                ["type"] = type,
                ["arrival"] = Whole(arrival),
                ["duration"] = Whole(driving),
                ["setup"] = 0,
                ["service"] = Whole(service),
                ["waiting_time"] = Whole(wait),
                ["violations"] = new JsonArray(),
            };
            if (request.HasDistances)
                step["distance"] = Whole(distance);
            if (request.Amounts > 0)
                step["load"] = JsonPlan.List(load.Take(request.Amounts), amount => Whole(amount));
            return step;
        }

        VehicleType type = answer.Problem.VehicleTypes[route.VehicleType];
        JsonElement vehicle = request.Vehicles[route.VehicleType];
        JsonArray steps = JsonPlan.List(route.Visits, visit => Echo(
            Job(Step("job", visit.Arrival, visit.Wait, visit.Departure - visit.Start, visit.TravelTimeSoFar, visit.DistanceSoFar, visit.Load), request.Jobs[visit.Customer]),
            request.Jobs[visit.Customer],
            ("id", "job")));
        if (type.Start is not null)
            steps.Insert(0, Echo(Step("start", route.Departure, 0, 0, 0, 0, route.Load), vehicle, ("start", "location"), ("start_index", "location_index")));
        if (type.End is not null)
            steps.Add(Echo(Step("end", route.End, 0, 0, route.TravelTime, route.Distance, route.Visits[^1].Load), vehicle, ("end", "location"), ("end_index", "location_index")));
        return steps;
    }

    private static JsonObject Job(JsonObject target, JsonElement job) =>
        Echo(target, job, ("id", "id"), ("description", "description"), ("location", "location"), ("location_index", "location_index"));

    private static JsonObject Echo(JsonObject target, JsonElement source, params (string From, string To)[] names)
    {
        foreach (var (from, to) in names)
        {
            if (source.TryGetProperty(from, out JsonElement value))
                target[to] = JsonNode.Parse(value.GetRawText(), null, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }

        return target;
    }

    private static long Whole(double value) => (long)Math.Round(value);
}
