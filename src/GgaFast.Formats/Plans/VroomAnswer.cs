using System.Text.Json;
using System.Text.Json.Nodes;
using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Plans;

/// <summary>A plan in the shape of VROOM's answer, where all figures are whole numbers. An unassigned job also gets its reason.</summary>
internal static class VroomAnswer
{
    public static JsonObject Build(VerifiedPlan plan, VroomRequest request)
    {
        JsonObject summary = Totals(plan, request, plan.Report.Routes);
        summary["routes"] = plan.Report.Vehicles;
        summary["unassigned"] = plan.Report.Unserved.Count;
        return new()
        {
            ["code"] = 0,
            ["summary"] = summary,
            ["unassigned"] = JsonPlan.List(plan.Report.Unserved, left =>
                Job(new() { ["type"] = "job", ["reason"] = left.Message }, request.Jobs[left.Customer])
            ),
            ["routes"] = JsonPlan.List(plan.Report.Routes, route =>
            {
                JsonObject totals = Totals(plan, request, [route]);
                totals["steps"] = Steps(plan, request, route);
                return Echo(
                    totals,
                    request.Vehicles[route.VehicleType],
                    ("id", "vehicle"),
                    ("description", "description")
                );
            }),
        };
    }

    private static JsonObject Totals(VerifiedPlan plan, VroomRequest request, IReadOnlyList<RouteSchedule> routes)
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
            ["priority"] = OfVisits(visit => plan.Problem.Customers[visit.Customer].Priority),
            ["violations"] = new JsonArray(),
        };
        if (request.HasDistances)
            totals["distance"] = Sum(route => route.Distance);
        if (request.Amounts == 0)
            return totals;
        IEnumerable<int> dimensions = Enumerable.Range(0, request.Amounts);
        totals["delivery"] = JsonPlan.List(dimensions, dimension =>
            Sum(route => route.Load.ElementAtOrDefault(dimension))
        );
        totals["amount"] = totals["delivery"]!.DeepClone();
        totals["pickup"] = JsonPlan.List(dimensions, _ => 0);
        return totals;
    }

    private static JsonArray Steps(VerifiedPlan plan, VroomRequest request, RouteSchedule route)
    {
        JsonObject Step(
            string type,
            double arrival,
            double wait,
            double service,
            double driving,
            double distance,
            IReadOnlyList<double> load
        )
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

        VehicleType type = plan.Problem.VehicleTypes[route.VehicleType];
        JsonElement vehicle = request.Vehicles[route.VehicleType];
        JsonArray steps = [];
        if (type.Start is not null)
        {
            JsonObject start = Step("start", route.Departure, wait: 0, service: 0, driving: 0, distance: 0, route.Load);
            steps.Add(Echo(start, vehicle, ("start", "location"), ("start_index", "location_index")));
        }

        foreach (Visit visit in route.Visits)
        {
            JsonElement job = request.Jobs[visit.Customer];
            double service = visit.Departure - visit.Start;
            JsonObject step = Step(
                "job",
                visit.Arrival,
                visit.Wait,
                service,
                visit.TravelTimeSoFar,
                visit.DistanceSoFar,
                visit.Load
            );
            steps.Add(Echo(Job(step, job), job, ("id", "job")));
        }

        if (type.End is not null)
        {
            JsonObject end = Step(
                "end",
                route.End,
                wait: 0,
                service: 0,
                route.TravelTime,
                route.Distance,
                route.Visits[^1].Load
            );
            steps.Add(Echo(end, vehicle, ("end", "location"), ("end_index", "location_index")));
        }

        return steps;
    }

    private static JsonObject Job(JsonObject target, JsonElement job) =>
        Echo(
            target,
            job,
            ("id", "id"),
            ("description", "description"),
            ("location", "location"),
            ("location_index", "location_index")
        );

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

    private static long Whole(double value) => (long)Math.Round(value);
}
