using System.Text.Json.Nodes;

namespace GgaFast.Formats.Plans;

/// <summary>A line for each route, and a point for each stop and each unserved customer.</summary>
internal static class GeoJsonPlan
{
    public static JsonObject Build(VerifiedPlan plan)
    {
        JsonArray Position(int location) =>
            new(plan.Problem.Travel.Coordinates[location].X, plan.Problem.Travel.Coordinates[location].Y);
        JsonArray features = [];
        foreach (var (index, route) in plan.Report.Routes.Index())
        {
            Stop[] stops = [.. plan.Stops(route)];
            JsonArray line = JsonPlan.List(stops.Length > 1 ? stops : [stops[0], stops[0]], stop =>
                Position(stop.Location)
            );
            var properties = new JsonObject
            {
                ["vehicle"] = plan.TypeOf(route).Id,
                ["distance"] = JsonPlan.Number(route.Distance),
            };
            features.Add(Feature("route", index + 1, Geometry("LineString", line), properties));
            foreach (Stop stop in stops)
                features.Add(
                    Feature(
                        stop.Kind,
                        index + 1,
                        Geometry("Point", Position(stop.Location)),
                        JsonPlan.Describe(plan, stop)
                    )
                );
        }

        foreach (UnservedCustomer left in plan.Report.Unserved)
        {
            JsonArray position = Position(plan.Problem.Customers[left.Customer].Location);
            features.Add(Feature("unserved", null, Geometry("Point", position), JsonPlan.Describe(plan, left)));
        }

        return new() { ["type"] = "FeatureCollection", ["features"] = features };
    }

    private static JsonObject Geometry(string shape, JsonArray coordinates) =>
        new() { ["type"] = shape, ["coordinates"] = coordinates };

    private static JsonObject Feature(string kind, int? route, JsonObject geometry, JsonObject properties)
    {
        properties["kind"] = kind;
        properties["route"] = route;
        return new()
        {
            ["type"] = "Feature",
            ["geometry"] = geometry,
            ["properties"] = properties,
        };
    }
}
