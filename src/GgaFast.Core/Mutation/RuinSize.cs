namespace GgaFast.Mutation;

/// <summary>How much one step ruins.</summary>
/// <param name="MeanRemoved">The customers removed on average.</param>
/// <param name="LongestString">The most that are taken from one route.</param>
internal readonly record struct RuinSize(int MeanRemoved, int LongestString)
{
    /// <summary>Routes with more customers than this, on average, are long. They want larger ruins and a larger population.</summary>
    public const int ShortRoute = 17;

    /// <summary>
    /// Larger ruins are slower, but the fewest vehicles need them: always on long routes, and on short ones to lose a
    /// vehicle.
    /// </summary>
    public static RuinSize For(bool longRoutes, bool fewestVehicles, TaskMode mode)
    {
        if (longRoutes)
            return new(fewestVehicles ? 15 : 10, 12);
        return new(fewestVehicles && mode == TaskMode.MinimiseRoutes ? 11 : 8, 7);
    }
}
