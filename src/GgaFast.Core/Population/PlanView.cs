namespace GgaFast.Population;

/// <summary>A plan, or some routes of one, as operators read it.</summary>
/// <param name="visits">The customers route by route.</param>
/// <param name="routeEnds">Where in the visits each route ends.</param>
/// <param name="kinds">The kind of vehicle of each route.</param>
/// <param name="unserved">The customers on no route.</param>
internal readonly ref struct PlanView(
    ReadOnlySpan<int> visits,
    ReadOnlySpan<int> routeEnds,
    ReadOnlySpan<int> kinds,
    ReadOnlySpan<int> unserved
)
{
    public ReadOnlySpan<int> Visits { get; } = visits;

    public ReadOnlySpan<int> RouteEnds { get; } = routeEnds;

    public ReadOnlySpan<int> Kinds { get; } = kinds;

    public ReadOnlySpan<int> Unserved { get; } = unserved;

    public int RouteCount => RouteEnds.Length;

    public int Size => Visits.Length + Unserved.Length;

    public ReadOnlySpan<int> Route(int route) => Visits[(route == 0 ? 0 : RouteEnds[route - 1])..RouteEnds[route]];

    /// <summary>Whether it has the same routes, in the same order.</summary>
    public bool IsSameAs(PlanView other) =>
        Visits.SequenceEqual(other.Visits)
        && RouteEnds.SequenceEqual(other.RouteEnds)
        && Kinds.SequenceEqual(other.Kinds);
}
