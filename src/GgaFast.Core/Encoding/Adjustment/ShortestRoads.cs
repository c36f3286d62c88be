namespace GgaFast.Encoded.Adjustment;

/// <summary>Arcs that no vehicle beats on its own roads. They say which customers are near each other.</summary>
internal static class ShortestRoads
{
    public static Travel Of(Problem problem)
    {
        Travel common = problem.Travel;
        int count = common.Count;
        var distances = new double[count * count];
        var durations = new double[count * count];
        Array.Fill(distances, double.PositiveInfinity);
        Array.Fill(durations, double.PositiveInfinity);
        foreach (Travel travel in problem.VehicleTypes.Select(problem.TravelOf).Distinct())
        {
            for (int entry = 0; entry < distances.Length; entry++)
            {
                (int from, int to) = Math.DivRem(entry, count);
                distances[entry] = Math.Min(distances[entry], travel.Distance(from, to));
                durations[entry] = Math.Min(durations[entry], travel.Duration(from, to));
            }
        }

        return Travel.Adopt(count, distances, durations, common.Coordinates, common.IsGeographic);
    }
}
