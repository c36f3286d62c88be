using System.Text.Json.Nodes;

namespace GgaFast.Formats.Plans;

/// <summary>A line for each route, and a point for each stop and each unserved customer. A break has no geometry.</summary>
internal static class GeoJsonPlan
{
    public const string PlaneWarning =
        "the coordinates are x and y on a plane, and not the longitudes and latitudes that GeoJSON expects";

    public static JsonObject Build(VerifiedPlan plan)
    {
        Travel travel = plan.Problem.Travel;
        JsonArray Position(int location) => Pair(travel.Coordinates[location]);
        JsonArray features = [];
        foreach (var (index, route) in plan.Report.Routes.Index())
        {
            Stop[] stops = [.. plan.Stops(route).Where(stop => stop.Kind != Stop.Break)];
            Point[] line = Array.ConvertAll(stops.Length > 1 ? stops : [stops[0], stops[0]], stop =>
                travel.Coordinates[stop.Location]
            );
            if (plan.Roads?[index] is { Length: > 1 } driven)
                line = driven;

            var properties = new JsonObject
            {
                ["vehicle"] = plan.TypeOf(route).Id,
                ["distance"] = JsonPlan.Number(route.Distance),
                ["fields"] = JsonPlan.Texts(plan.TypeOf(route).Fields),
            };
            features.Add(
                Feature(
                    "route",
                    index + 1,
                    Line(
                        travel.IsGeographic
                            ? Antimeridian.Cut(line)
                            :
                            [
                                [.. line],
                            ]
                    ),
                    properties
                )
            );
            foreach (Stop stop in stops)
                features.Add(
                    Feature(
                        stop.Kind,
                        index + 1,
                        Geometry("Point", Position(stop.Location)),
                        JsonPlan.Describe(plan, stop)
                    )
                );
            foreach (Stop rest in plan.Stops(route).Where(stop => stop.Kind == Stop.Break))
                features.Add(Feature(rest.Kind, index + 1, geometry: null, JsonPlan.Describe(plan, rest)));
        }

        foreach (UnservedCustomer left in plan.Report.Unserved)
        {
            JsonArray position = Position(plan.Problem.Customers[left.Customer].Location);
            features.Add(Feature("unserved", null, Geometry("Point", position), JsonPlan.Describe(plan, left)));
        }

        JsonObject collection = new() { ["type"] = "FeatureCollection", ["features"] = features };
        if (!travel.IsGeographic)
            collection["note"] = PlaneWarning;
        return collection;
    }

    private static JsonArray Pair(Point point) => new(point.X, point.Y);

    private static JsonObject Line(List<List<Point>> parts) =>
        parts is [var whole]
            ? Geometry("LineString", JsonPlan.List(whole, Pair))
            : Geometry("MultiLineString", JsonPlan.List(parts, part => JsonPlan.List(part, Pair)));

    private static JsonObject Geometry(string shape, JsonArray coordinates) =>
        new() { ["type"] = shape, ["coordinates"] = coordinates };

    private static JsonObject Feature(string kind, int? route, JsonObject? geometry, JsonObject properties)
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
