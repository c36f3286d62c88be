using System.Text.Json.Nodes;
using GgaFast.Tables;

namespace GgaFast.Formats.Plans;

/// <summary>One page with its style, script and data inside. The user's text travels only in the JSON, and the script sets it as text.</summary>
internal static class HtmlReport
{
    public static string Write(Answer answer)
    {
        Point[] places = Geometry.Flatten(answer.Problem.Travel);
        JsonArray Place(int location) => new(JsonPlan.Number(places[location].X), JsonPlan.Number(places[location].Y));
        JsonObject data = JsonPlan.Build(answer);
        foreach (var (index, route) in answer.Report.Routes.Index())
        {
            VehicleType type = answer.Problem.VehicleTypes[route.VehicleType];
            int[] locations = [.. new[] { type.Start }.OfType<int>(), .. route.Visits.Select(visit => answer.Problem.Customers[visit.Customer].Location), .. new[] { type.End }.OfType<int>()];
            JsonNode entry = data["routes"]![index]!;
            entry["capacity"] = JsonPlan.List(Enumerable.Range(0, route.Load.Count), dimension => JsonPlan.Number(type.CapacityIn(dimension)));
            entry["stops"] = JsonPlan.List(answer.Stops(route).Zip(locations), each =>
            {
                (Stop stop, int location) = each;
                JsonObject row = JsonPlan.Describe(answer, stop);
                (row["kind"], row["place"]) = (stop.Kind, Place(location));
                row["times"] = JsonPlan.List([stop.Arrival, stop.Start, stop.Departure, stop.Window.Start, stop.Window.End], JsonPlan.Number);
                return row;
            });
        }

        foreach (var (index, left) in answer.Report.Unserved.Index())
            data["unserved"]![index]!["place"] = Place(answer.Problem.Customers[left.Customer].Location);
        (data["name"], data["clock"], data["sketch"]) = (answer.File.Name, answer.File.Times.IsClock, answer.Problem.Travel.Coordinates.Length == 0);
        data["convergence"] = JsonPlan.List(answer.Convergence.Where(step => step.Complete || !answer.Report.Feasible), step => new JsonArray(JsonPlan.Number(step.Seconds), JsonPlan.Number(step.Cost)));
        return Resource("Report.html").Replace("/*style*/", Resource("Report.css"), StringComparison.Ordinal).Replace("/*script*/", Resource("Report.js"), StringComparison.Ordinal)
            .Replace("/*data*/", data.ToJsonString(), StringComparison.Ordinal);
    }

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
