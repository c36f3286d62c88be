using System.Text.Json.Nodes;

namespace GgaFast.Formats.Plans;

/// <summary>A line for each route, and a point for each stop and each unserved customer.</summary>
internal static class GeoJsonPlan
{
    public static JsonObject Build(Answer answer)
    {
        JsonArray features = [];
        void Add(string kind, int? route, string shape, JsonArray coordinates, JsonObject properties)
        {
            (properties["kind"], properties["route"]) = (kind, route);
            features.Add(new JsonObject { ["type"] = "Feature", ["geometry"] = new JsonObject { ["type"] = shape, ["coordinates"] = coordinates }, ["properties"] = properties });
        }

        foreach (var (index, route) in answer.Report.Routes.Index())
        {
            Stop[] stops = [.. answer.Stops(route)];
            var properties = new JsonObject { ["vehicle"] = answer.Problem.VehicleTypes[route.VehicleType].Id, ["distance"] = JsonPlan.Number(route.Distance) };
            Add("route", index + 1, "LineString", JsonPlan.List(stops.Length > 1 ? stops : [stops[0], stops[0]], stop => Position(stop.Point)), properties);
            foreach (Stop stop in stops)
                Add(stop.Kind, index + 1, "Point", Position(stop.Point), JsonPlan.Describe(answer, stop));
        }

        foreach (UnservedCustomer left in answer.Report.Unserved)
            Add("unserved", null, "Point", Position(answer.PointAt(answer.Problem.Customers[left.Customer].Location)), JsonPlan.Describe(answer, left));
        return new() { ["type"] = "FeatureCollection", ["features"] = features };
    }

    private static JsonArray Position(Point? point) => new(point!.Value.X, point.Value.Y);
}
