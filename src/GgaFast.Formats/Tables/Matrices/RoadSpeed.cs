using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Tables;

/// <summary>Checks a matrix against the coordinates: the speed between them must be one that a vehicle has.</summary>
internal static class RoadSpeed
{
    /// <summary>In km/h as the crow flies: below a walk with detours, and above a motorway.</summary>
    private const double Slowest = 1.5;
    private const double Fastest = 180;

    /// <summary>Shorter trips are mostly turning and parking.</summary>
    private const double LeastMetres = 300;

    private const int Sample = 2000;

    /// <summary>Null if the usual speed is plausible, or if there are no coordinates to tell by.</summary>
    public static string? Fault(double[] durations, TimeUnit unit, MatrixPlaces places)
    {
        if (places.Degrees is not { } points)
            return null;
        List<(double Speed, int Entry)> trips = [];
        for (int entry = 0; entry < durations.Length; entry += 1 + (durations.Length / Sample))
        {
            double metres = Degrees.Metres(points[entry / places.Count], points[entry % places.Count]);
            if (metres >= LeastMetres && durations[entry] > 0 && double.IsFinite(durations[entry]))
                trips.Add((3.6 * metres / (durations[entry] * (int)unit), entry));
        }

        trips.Sort();
        if (trips.Count == 0 || trips[trips.Count / 2] is not (var speed and (< Slowest or > Fastest), var example))
            return null;
        string sight =
            $"in {TimeUnits.Name(unit)}, its durations mean {NumberText.Of(double.Round(speed, 1))} km/h, as {places.Pair(example)}";
        foreach (
            TimeUnit other in Enum.GetValues<TimeUnit>()
                .Where(other => speed * (int)unit / (int)other is >= Slowest and <= Fastest)
        )
            return $"{sight}; give --matrix-unit {TimeUnits.Name(other)}, or --matrix-unit {TimeUnits.Name(unit)} if that is right";
        return $"{sight}; check that they are durations and belong to these stops, and if so give --matrix-unit {TimeUnits.Name(unit)}";
    }
}
