using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using GgaFast.Formats.Json;

namespace GgaFast.Formats.Plans;

/// <summary>GgaFast's JSON plan. Its reader also takes VROOM's answer.</summary>
internal static class JsonPlan
{
    private const int Version = 1;

    /// <summary>This encoder escapes all that is special in HTML, so the text is also safe inside a script element.</summary>
    private static readonly JsonSerializerOptions Layout = new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.Create(UnicodeRanges.All) };

    public static string Text(JsonNode root) => root.ToJsonString(Layout) + "\n";

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonNode? Number(double value) => double.IsFinite(value) ? Math.Round(value, 6) : null;

    public static JsonObject Build(Answer answer) => new()
    {
        ["format"] = "ggafast-plan",
        ["version"] = Version,
        ["feasible"] = answer.Report.Feasible,
        ["vehicles"] = answer.Report.Vehicles,
        ["distance"] = Number(answer.Report.Distance),
        ["cost"] = Number(answer.Report.Cost),
        ["rounding"] = answer.File.RoundingName,
        ["routes"] = List(answer.Report.Routes, route => new JsonObject
        {
            ["vehicle"] = answer.Problem.VehicleTypes[route.VehicleType].Id,
            ["departure"] = Time(answer, route.Departure),
            ["end"] = Time(answer, route.End),
            ["distance"] = Number(route.Distance),
            ["travelTime"] = Number(route.TravelTime),
            ["cost"] = Number(route.Cost),
            ["load"] = List(route.Load, Number),
            ["stops"] = List(answer.Stops(route).Where(stop => stop.Kind == Stop.Customer), stop => Describe(answer, stop)),
        }),
        ["unserved"] = List(answer.Report.Unserved, left => Describe(answer, left)),
        ["violations"] = List(answer.Report.Violations, violation => violation.Message),
        ["notes"] = List(answer.File.Notes, note => note),
    };

    public static JsonObject Describe(Answer answer, Stop stop) => new()
    {
        ["id"] = stop.Id,
        ["name"] = stop.Name,
        ["arrival"] = Time(answer, stop.Arrival),
        ["wait"] = Number(stop.Wait),
        ["start"] = Time(answer, stop.Start),
        ["departure"] = Time(answer, stop.Departure),
        ["load"] = List(stop.Load, Number),
    };

    public static JsonObject Describe(Answer answer, UnservedCustomer left) => new()
    {
        ["id"] = answer.Problem.Customers[left.Customer].Id,
        ["name"] = answer.Problem.Customers[left.Customer].Name,
        ["reason"] = JsonNamingPolicy.CamelCase.ConvertName(left.Reason.ToString()),
        ["message"] = left.Message,
    };

    public static Plan Read(JsonField root, PlanReader plan)
    {
        if (root["version"].Whole() > Version)
            throw root["version"].Error($"this release of GgaFast reads plans up to version {Version}");
        return new(root["routes"].Required().Items().Select(route =>
        {
            IEnumerable<JsonField> stops = route.Value.ValueKind == JsonValueKind.Array ? route.Items()
                : route.Has("steps") ? route["steps"].Items().Where(step => step["type"].Text() is not ("start" or "end"))
                : route["stops"].Required().Items();
            return plan.Route(route.Path, route.Has("vehicle") ? route["vehicle"].Text() : null, stops.Select(stop => (stop.Path, (stop.Has("id") ? stop["id"] : stop).Required().Text()!)));
        }));
    }

    private static JsonNode? Time(Answer answer, double time) => answer.File.Times.IsClock ? answer.File.Times.Format(time) : Number(time);
}
