using System.Text.Json.Nodes;
using GgaFast.Encoded;

namespace GgaFast.Formats.Plans;

/// <summary>
/// One page with its style, script and data inside. The user's text travels only in the JSON, and the script sets it as
/// text.
/// </summary>
internal static class HtmlReport
{
    public static string Write(VerifiedPlan plan) =>
        Resource("Report.html")
            .Replace(
                "/*pictures*/",
                plan.Tiles is { } tiles ? $"; img-src {tiles.Origin}" : "",
                StringComparison.Ordinal
            )
            .Replace("/*style*/", Resource("Report.css"), StringComparison.Ordinal)
            .Replace("/*script*/", Resource("Report.js"), StringComparison.Ordinal)
            .Replace("/*data*/", Data(plan).ToJsonString(), StringComparison.Ordinal);

    /// <summary>The JSON plan, with what the pictures need besides.</summary>
    private static JsonObject Data(VerifiedPlan plan)
    {
        Travel travel = plan.Problem.Travel;
        bool isOnMap = travel.IsGeographic && (plan.Roads is not null || plan.Tiles is not null);
        Point[] places = isOnMap ? Array.ConvertAll(travel.Coordinates, Mercator) : Geometry.Flatten(travel);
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
            if (plan.Roads is { } roads)
                entry["road"] = JsonPlan.List(roads[index].Select(Mercator), Pair);
            entry["stops"] = JsonPlan.List(plan.Stops(route), stop => Describe(plan, stop, places[stop.Location]));
        }

        foreach (var (index, left) in plan.Report.Unserved.Index())
            data["unserved"]![index]!["place"] = Pair(places[plan.Problem.Customers[left.Customer].Location]);
        if (isOnMap && plan.Tiles is { } tiles)
            data["tiles"] = new JsonObject { ["url"] = tiles.Url, ["credit"] = tiles.Credit };
        data["name"] = plan.File.Name;
        data["clock"] = plan.File.Times.IsClock;
        data["sketch"] = plan.Problem.Travel.Coordinates.Length == 0;
        var comparable = plan.Convergence.Where(step => step.Complete || !plan.Report.Feasible);
        data["convergence"] = JsonPlan.List(comparable, step => Pair(new(step.Seconds, step.Cost)));
        if (plan.Report.Trace.Count > 0)
            data["trace"] = TraceTable.ForPlots(plan.Report.Trace);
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

    /// <summary>The projection of map tiles, on which the world is a square from -180 to 180.</summary>
    private static Point Mercator(Point place) =>
        place with
        {
            Y = double.RadiansToDegrees(Math.Asinh(Math.Tan(double.DegreesToRadians(Math.Clamp(place.Y, -85, 85))))),
        };

    private static JsonArray Pair(Point point) => new(JsonPlan.Number(point.X), JsonPlan.Number(point.Y));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
