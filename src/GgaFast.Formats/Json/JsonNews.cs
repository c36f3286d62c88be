using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>The fields of a problem in JSON that say how the day has gone. The moment itself is an option's.</summary>
internal static class JsonNews
{
    public static ReplanOptions Read(JsonField root) =>
        new()
        {
            Statuses = ById(root["customers"], "status", StatusIn),
            DoneAt = ById(root["customers"], "doneAt", field => field.Number()!.Value),
            OutOfService = ById(root["vehicleTypes"], "outOfService", field => field.Number()!.Value),
        };

    private static Dictionary<string, T> ById<T>(JsonField list, string name, Func<JsonField, T> read) =>
        list.Items()
            .Where(item => item[name].Exists)
            .ToDictionary(item => item["id"].Text()!, item => read(item[name]));

    private static StopStatus StatusIn(JsonField field) =>
        field.Text() switch
        {
            "open" => StopStatus.Open,
            "done" => StopStatus.Done,
            "failed" => StopStatus.Failed,
            "cancelled" => StopStatus.Cancelled,
            _ => throw field.Error("open, done, failed or cancelled is expected"),
        };
}
