using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>GgaFast's JSON plan. Its reader also takes VROOM's answer.</summary>
internal static class JsonPlan
{
    private const int Version = 1;

    /// <summary>This encoder escapes all that is special in HTML, so the text is also safe inside a script element.</summary>
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
    };

    public static string Text(JsonNode root) => root.ToJsonString(Layout) + "\n";

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => [.. items.Select(convert)];

    public static JsonNode? Number(double value) => double.IsFinite(value) ? Math.Round(value, 6) : null;

    public static JsonObject Texts(IReadOnlyDictionary<string, string> fields) =>
        new(fields.Select(field => KeyValuePair.Create(field.Key, (JsonNode?)field.Value)));

    public static JsonObject Build(VerifiedPlan plan)
    {
        var root = new JsonObject
        {
            ["format"] = "ggafast-plan",
            ["version"] = Version,
            ["feasible"] = plan.Report.Feasible,
            ["vehicles"] = plan.Report.Vehicles,
            ["distance"] = Number(plan.Report.Distance),
            ["cost"] = Number(plan.Report.Cost),
            ["rounding"] = plan.File.RoundingName,
            ["routes"] = List(plan.Report.Routes, route => Describe(plan, route)),
            ["unserved"] = List(plan.Report.Unserved, left => Describe(plan, left)),
            ["violations"] = List(plan.Report.Violations, violation => violation.Message),
            ["notes"] = List(plan.File.Notes.Concat(plan.Report.Notes.Except(plan.File.Notes)), note => note),
        };
        if (plan.Report.Spreads.Count > 0)
            root["balance"] = List(plan.Report.Spreads, Describe);
        if (plan.Report.Parameters.Count > 0)
            root["parameters"] = new JsonObject(
                plan.Report.Parameters.Select(each => KeyValuePair.Create(each.Key, (JsonNode?)each.Value))
            );
        return root;
    }

    public static JsonObject Describe(VerifiedPlan plan, Stop stop)
    {
        var fields = new JsonObject
        {
            ["id"] = stop.Id,
            ["name"] = stop.Name,
            ["arrival"] = Time(plan.File, stop.Arrival),
            ["wait"] = Number(stop.Wait),
            ["start"] = Time(plan.File, stop.Start),
            ["departure"] = Time(plan.File, stop.Departure),
            ["load"] = List(stop.Load, Number),
            ["fields"] = Texts(stop.Fields),
        };
        if (stop.StopsBefore is int before)
        {
            fields["kind"] = stop.Kind;
            fields["stopsBefore"] = before;
        }
        else if (plan.Problem.DayRule is not null)
        {
            fields["setup"] = Number(stop.Setup);
            fields["lateness"] = Number(stop.Lateness);
            fields["pickedUpAt"] = stop.PickedUpAt;
        }

        return fields;
    }

    public static JsonObject Describe(VerifiedPlan plan, UnservedCustomer left) =>
        new()
        {
            ["id"] = plan.Problem.Customers[left.Customer].Id,
            ["name"] = plan.Problem.Customers[left.Customer].Name,
            ["reason"] = JsonNamingPolicy.CamelCase.ConvertName(left.Reason.ToString()),
            ["message"] = left.Message,
            ["fields"] = Texts(plan.Problem.Customers[left.Customer].Fields),
        };

    public static Plan Read(JsonField root, PlanReader reader)
    {
        if (root["version"].Whole() > Version)
            throw root["version"].Error($"this release of GgaFast reads plans up to version {Version}");
        return new(
            root["routes"]
                .Required()
                .Items()
                .Select(route =>
                {
                    string? vehicle = route.Has("vehicle") ? route["vehicle"].Text() : null;
                    return reader.Route(route.Path, vehicle, CallsOf(route));
                })
        );
    }

    private static JsonObject Describe(RouteSpread spread) =>
        new()
        {
            ["measure"] = spread.Balance.Name,
            ["spread"] = Number(spread.Balance.Spread),
            ["least"] = Number(spread.Least),
            ["most"] = Number(spread.Most),
            ["met"] = spread.IsMet,
        };

    private static JsonObject Describe(VerifiedPlan plan, RouteSchedule route)
    {
        ILookup<bool, Stop> isPause = plan.Stops(route).ToLookup(stop => stop.StopsBefore is not null);
        var fields = new JsonObject
        {
            ["vehicle"] = plan.TypeOf(route).Id,
            ["departure"] = Time(plan.File, route.Departure),
            ["end"] = Time(plan.File, route.End),
            ["distance"] = Number(route.Distance),
            ["travelTime"] = Number(route.TravelTime),
            ["cost"] = Number(route.Cost),
            ["load"] = List(route.Load, Number),
            ["fields"] = Texts(plan.TypeOf(route).Fields),
            ["stops"] = List(isPause[false].Where(stop => stop.Kind == Stop.Customer), stop => Describe(plan, stop)),
        };
        if (plan.Problem.DayRule is not null)
            fields["pauses"] = List(isPause[true], pause => Describe(plan, pause));
        return fields;
    }

    /// <summary>The stops with the reloads between them. Breaks are not read: the verifier places them.</summary>
    private static List<PlannedCall> CallsOf(JsonField route)
    {
        List<PlannedCall> calls = [.. StopsOf(route).Select(stop => new PlannedCall(stop.Path, IdOf(stop)))];
        JsonField[] reloads = route.Has("pauses")
            ? Array.FindAll(route["pauses"].Items(), pause => pause["kind"].Text() == Stop.Reload)
            : [];
        int stops = calls.Count;
        foreach (
            JsonField before in reloads
                .Select(reload => reload["stopsBefore"].Required())
                .OrderByDescending(field => field.Whole())
        )
            calls.Insert(
                before.Whole() <= stops
                    ? before.Whole()!.Value
                    : throw before.Error($"the route has only {stops} stops"),
                new(before.Path, Id: null)
            );
        return calls;
    }

    /// <summary>A route is a bare list, or has VROOM's steps or GgaFast's stops.</summary>
    private static IEnumerable<JsonField> StopsOf(JsonField route)
    {
        if (route.Value.ValueKind == JsonValueKind.Array)
            return route.Items();
        if (route.Has("steps"))
            return route["steps"].Items().Where(step => step["type"].Text() is not ("start" or "end" or "break"));
        return route["stops"].Required().Items();
    }

    private static string IdOf(JsonField stop)
    {
        string id = (stop.Has("id") ? stop["id"] : stop).Required().Text()!;
        return stop.Has("type") ? VroomRequest.TaskId(stop["type"].Text() ?? "", id) : id;
    }

    public static JsonNode? Time(ParsedProblem file, double time) =>
        file.Times.IsClock ? file.Times.Format(time) : Number(time);
}
