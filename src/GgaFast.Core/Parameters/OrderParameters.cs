namespace GgaFast.Parameters;

/// <summary>
/// How often each order of insertion is drawn, in proportion to the others. Those who go first get the room, so the hard ones should.
/// On short routes, which fill up, those are the far and heavy ones. On long routes, no one order is much better than the rest.
/// </summary>
internal static class OrderParameters
{
    public static readonly ByRouteLength Random = Weight("random", (1, 3), "at random");
    public static readonly ByRouteLength Far = Weight("far", (4, 2), "the farthest from a depot first");
    public static readonly ByRouteLength FarWithNoise = Weight("far-with-noise", (3, 2), "roughly the farthest first");
    public static readonly ByRouteLength FarAndHeavy = Weight("far-and-heavy", (2, 1), "by distance times load");
    public static readonly ByRouteLength Close = Weight("close", (2, 0), "the closest to a depot first");
    public static readonly ByRouteLength NarrowWindow = Weight("narrow-window", (2, 2), "the narrowest window first");
    public static readonly ByRouteLength AsRemoved = Weight("as-removed", (2, 2), "along their strings");
    public static readonly ByRouteLength LateDue = Weight("late-due", (0, 2), "the latest deadline first");
    public static readonly ByRouteLength EarlyReady = Weight("early-ready", (0, 2), "the earliest window first");

    private static ByRouteLength Weight(string name, (int, int) usual, string how) =>
        new(
            $"order.{name}",
            usual,
            min: 0,
            max: 100,
            $"The weight of putting customers back {how}. More leaves fewer steps to the other orders"
        );
}
