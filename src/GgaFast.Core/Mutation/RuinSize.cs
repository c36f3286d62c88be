using GgaFast.Encoded;

namespace GgaFast.Mutation;

/// <summary>How much one step on linked routes ruins.</summary>
/// <param name="MeanRemoved">The customers removed on average.</param>
/// <param name="LongestString">The most that are taken from one route.</param>
internal readonly record struct RuinSize(int MeanRemoved, int LongestString)
{
    /// <summary>
    /// Larger ruins are slower, but the fewest vehicles need them: always on long routes, and on short ones to lose a
    /// vehicle. Pairs make a ruin larger by themselves, since each half takes the other along. Trips between reloads are
    /// short and full, so they do best with many small ruins.
    /// </summary>
    public static RuinSize For(bool longRoutes, ScaledProblem problem, TaskMode mode)
    {
        if (problem.HasReloads && mode != TaskMode.MinimiseRoutes)
            return new(6, 6);
        if (longRoutes)
            return new(problem.FewestVehiclesFirst ? 15 : 10, 12);
        if (problem.FewestVehiclesFirst && mode == TaskMode.MinimiseRoutes)
            return new(problem.HasPairs ? 6 : 11, 7);
        return new(9, 6);
    }
}
