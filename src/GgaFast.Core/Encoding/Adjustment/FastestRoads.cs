namespace GgaFast.Encoded.Adjustment;

/// <summary>Arcs that no vehicle of a mixed fleet beats. The scans filter by them, and each vehicle's own then decide.</summary>
internal static class FastestRoads
{
    /// <summary>Whether some vehicle's arcs or their costs do not follow from the problem's by slowing them down.</summary>
    public static bool AreNeeded(Problem problem) =>
        problem.Travel.Costs is not null
        || problem.VehicleTypes.Any(type => type.Travel is not null || type.SpeedFactor > 1);

    public static Travel Of(Problem problem)
    {
        Travel common = problem.Travel;
        (Travel Travel, double Factor)[] roads =
        [
            .. problem.VehicleTypes.GroupBy(problem.TravelOf, (travel, types) =>
                (travel, types.Max(type => type.SpeedFactor))
            ),
        ];
        if (roads is [({ Distances: null } only, double factor)])
            return only.IsGeographic
                ? Travel.GreatCircle(only.Points, only.Speed * factor, only.Radius)
                : Travel.Euclidean(only.Points, only.Rule, only.Speed * factor);

        int count = common.Count;
        var distances = new double[count * count];
        var durations = new double[count * count];
        Array.Fill(distances, double.PositiveInfinity);
        Array.Fill(durations, double.PositiveInfinity);
        foreach (var (travel, speed) in roads)
        {
            for (int entry = 0; entry < distances.Length; entry++)
            {
                (int from, int to) = Math.DivRem(entry, count);
                distances[entry] = Math.Min(distances[entry], travel.Distance(from, to));
                durations[entry] = Math.Min(durations[entry], travel.Duration(from, to) / speed);
            }
        }

        return Travel.Adopt(count, distances, durations, common.Coordinates, common.IsGeographic);
    }
}
