using System.Text.Json.Nodes;
using GgaFast.Scaling;

namespace GgaFast.Formats.Plans;

/// <summary>
/// One page with its style, script and data inside. The user's text travels only in the JSON, and the script sets it as
/// text.
/// </summary>
internal static class HtmlReport
{
    public static string Write(VerifiedPlan plan) =>
        Resource("Report.html")
            .Replace("/*style*/", Resource("Report.css"), StringComparison.Ordinal)
            .Replace("/*script*/", Resource("Report.js"), StringComparison.Ordinal)
            .Replace("/*data*/", Data(plan).ToJsonString(), StringComparison.Ordinal);

    /// <summary>The JSON plan, with what the pictures need besides.</summary>
    private static JsonObject Data(VerifiedPlan plan)
    {
        Point[] places = Geometry.Flatten(plan.Problem.Travel);
        JsonObject data = JsonPlan.Build(plan);
        foreach (var (index, route) in plan.Report.Routes.Index())
        {
            JsonNode entry = data["routes"]![index]!;
            entry["capacity"] = JsonPlan.List(
                Enumerable.Range(0, route.Load.Count).Select(plan.TypeOf(route).CapacityIn),
                JsonPlan.Number
            );
            entry["load"] = JsonPlan.List(Enumerable.Range(0, route.Load.Count), dimension =>
                JsonPlan.Number(route.Loads.Max(load => load[dimension]))
            );
            entry["stops"] = JsonPlan.List(plan.Stops(route), stop => Describe(plan, stop, places[stop.Location]));
        }

        foreach (var (index, left) in plan.Report.Unserved.Index())
            data["unserved"]![index]!["place"] = Pair(places[plan.Problem.Customers[left.Customer].Location]);
        data["name"] = plan.File.Name;
        data["clock"] = plan.File.Times.IsClock;
        data["sketch"] = plan.Problem.Travel.Coordinates.Length == 0;
        var comparable = plan.Convergence.Where(step => step.Complete || !plan.Report.Feasible);
        data["convergence"] = JsonPlan.List(comparable, step => Pair(new(step.Seconds, step.Cost)));
        return data;
    }

    private static JsonObject Describe(VerifiedPlan plan, Stop stop, Point place)
    {
        JsonObject row = JsonPlan.Describe(plan, stop);
        row["kind"] = stop.Kind;
        row["place"] = Pair(place);
        row["times"] = JsonPlan.List([stop.Arrival, stop.Start, stop.Departure], JsonPlan.Number);
        row["windows"] = JsonPlan.List(stop.Windows, window => Pair(new(window.Start, window.End)));
        return row;
    }

    private static JsonArray Pair(Point point) => new(JsonPlan.Number(point.X), JsonPlan.Number(point.Y));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
