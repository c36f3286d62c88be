using System.Runtime.CompilerServices;

namespace GgaFast.Routing.Planes;

/// <summary>How a method of the step is compiled.</summary>
internal static class Compiled
{
    /// <summary>
    /// Optimised at once, and never into its caller. The compiler stops inlining in a method of about a hundred operations on lanes, and
    /// each further one is then a slow call. So whatever grows with the mix of rules is cut into methods of this kind.
    /// </summary>
    public const MethodImplOptions Apart = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
