using GgaFast.Formats.Text;

namespace GgaFast.Formats.Json;

/// <summary>
/// The keys of VROOM's API. VROOM passes over any other, but one that stands for a rule on the wrong object is refused
/// here.
/// </summary>
internal static class VroomFields
{
    private const string OfStep =
        "id description location location_index setup service setup_per_type service_per_type time_windows";

    private const string OfVehicle =
        "id profile description start start_index end end_index capacity costs skills type time_window "
        + "breaks speed_factor max_tasks max_travel_time max_distance steps";

    private static readonly Dictionary<string, string> MeantByTask = new()
    {
        ["time_window"] = "time_windows",
        ["skill"] = "skills",
        ["demand"] = "delivery",
    };

    private static readonly Dictionary<string, string> MeantByVehicle = new()
    {
        ["time_windows"] = "time_window",
        ["skill"] = "skills",
        ["break"] = "breaks",
    };

    public static void Check(JsonField root)
    {
        SortedSet<string> unknown = new(StringComparer.Ordinal);
        void Check(JsonField item, string fields, Dictionary<string, string>? meant = null)
        {
            foreach (string name in item.Names.Except(fields.Split(' ')))
            {
                if (meant?.GetValueOrDefault(name) is { } right && item[name].Exists && !item.Has(right))
                    throw item[name]
                        .Error($"VROOM would pass over this key without a word; here it is called \"{right}\"");
                unknown.Add(name);
            }
        }

        Check(root, "jobs shipments vehicles matrices matrix options");
        foreach (JsonField job in root["jobs"].Items())
            Check(job, $"{OfStep} amount delivery pickup skills priority", MeantByTask);
        foreach (JsonField shipment in root["shipments"].Items())
        {
            Check(
                shipment,
                "pickup delivery amount skills priority",
                new() { ["time_windows"] = "pickup.time_windows", ["skill"] = "skills" }
            );
            foreach (JsonField step in (JsonField[])[shipment["pickup"], shipment["delivery"]])
            {
                foreach (
                    string name in ((string[])["skills", "amount"]).Where(name =>
                        step[name].Exists && !shipment.Has(name)
                    )
                )
                    throw step[name].Error("VROOM would pass over this key without a word; it belongs on the shipment");
                Check(step, OfStep, MeantByTask);
            }
        }

        foreach (JsonField vehicle in root["vehicles"].Items())
        {
            Check(vehicle, OfVehicle, MeantByVehicle);
            Check(vehicle["costs"], "fixed per_hour per_task_hour per_km");
            Array.ForEach(vehicle["breaks"].Items(), rest =>
                Check(rest, "id time_windows service description max_load", MeantByTask)
            );
        }

        if (unknown.Count > 0)
            root.Source.Notes.Add(
                $"fields that are not in VROOM's API, and are not used: {InputException.Quote(unknown, most: 20)}"
            );
    }
}
