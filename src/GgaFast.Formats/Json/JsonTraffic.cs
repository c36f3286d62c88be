using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>The fields of GgaFast's own format that make travel times change through the day.</summary>
internal static class JsonTraffic
{
    public static SpeedChange[] Changes(JsonField list)
    {
        static SpeedChange Change(JsonField item)
        {
            item.AllowOnly("from speedFactor");
            return new(item["from"].Required().Number()!.Value, item["speedFactor"].Required().Number()!.Value);
        }

        SpeedChange[] changes = [.. list.Items().Select(Change).OrderBy(change => change.From)];
        return ProblemCheck.Traffic(changes) is { } fault ? throw list.Error(fault) : changes;
    }

    /// <summary>The durationsByTime of the problem or of a profile, at rising times.</summary>
    public static (double Time, double[] Durations)[] Matrices(JsonField owner, int locations)
    {
        (double, double[]) Matrix(JsonField item)
        {
            item.AllowOnly("time durations");
            return (item["time"].Required().Number()!.Value, item["durations"].Required().Matrix(locations)!);
        }

        JsonField list = owner["durationsByTime"];
        if (list.Exists && owner["durations"].Exists)
            throw list.Error("give either durations or durationsByTime");
        (double Time, double[] Durations)[] matrices = [.. list.Items().Select(Matrix).OrderBy(each => each.Item1)];
        return ProblemCheck.RisingTimes("matrix", Array.ConvertAll(matrices, each => each.Time)) is { } fault
            ? throw list.Error(fault)
            : matrices;
    }
}
