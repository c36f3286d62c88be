namespace GgaFast.Formats.Roads;

/// <summary>The names that OSRM, Valhalla and openrouteservice have for the same kind of vehicle.</summary>
internal static class Profiles
{
    public const string Car = "auto";

    /// <summary>Valhalla's name for it. One that is not known stays as it is.</summary>
    public static string KindOf(string profile) =>
        profile switch
        {
            "car" or "driving" or "driving-car" or "van" => Car,
            "lorry" or "hgv" or "driving-hgv" => "truck",
            "bike" or "cycling" or "cycling-regular" or "cycling-road" or "cycling-electric" or "cycling-mountain" =>
                "bicycle",
            "foot" or "walking" or "foot-walking" or "foot-hiking" => "pedestrian",
            _ => profile,
        };
}
