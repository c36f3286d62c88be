namespace GgaFast.Encoded;

/// <summary>
/// A reload is a node like an optional customer with no prize, so that plans stay permutations. This makes enough of them for
/// each place of reloading.
/// </summary>
internal static class ReloadPool
{
    /// <summary>A small problem may reload after every stop.</summary>
    private const int Fewest = 30;

    /// <summary>A segment counts a route's nodes in 16 bits.</summary>
    private const int Most = 15_000;

    public static Customer[] For(Customer[] stops, VehicleKinds fleet, int dimensions)
    {
        IGrouping<int, int>[] kindsByPlace =
        [
            .. Enumerable
                .Range(0, fleet.Kinds.Length)
                .Where(kind => fleet.Kinds[kind].CallsAtReloadPlace)
                .GroupBy(kind => fleet.Kinds[kind].ReloadAt!.Value),
        ];

        List<Customer> pool = [];
        foreach (IGrouping<int, int> kinds in kindsByPlace)
        {
            VehicleType[] users = [.. kinds.Select(kind => fleet.Kinds[kind])];
            int betweenTrips = users.Any(type => type.MayReload) ? BetweenTrips(stops, users, dimensions) : 0;
            long beforeEnds = kinds.Where(kind => fleet.Kinds[kind].EndsEmpty).Sum(kind => (long)fleet.Counts[kind]);
            long count = Math.Min(betweenTrips + Math.Min(beforeEnds, stops.Length), Most / kindsByPlace.Length);

            var reload = new Customer("reload", kinds.Key)
            {
                Prize = 0,
                ServiceTime = users.Min(type => type.ReloadTime),
            };
            pool.AddRange(Enumerable.Repeat(reload, (int)count));
        }

        return [.. pool];
    }

    private static int BetweenTrips(Customer[] stops, VehicleType[] users, int dimensions)
    {
        double FullLoads(int dimension) =>
            stops.Sum(stop => stop.DemandIn(dimension) + stop.PickupIn(dimension))
            / Math.Max(1e-9, users.Min(type => type.CapacityIn(dimension)));

        int forReleases = stops.Any(stop => stop.ReleaseTime > 0) ? stops.Length / 6 : 0;
        double wanted = (1.5 * Enumerable.Range(0, dimensions).Max(FullLoads)) + forReleases;
        return (int)Math.Max(0, Math.Min(Math.Max(wanted, Fewest), stops.Length - 1));
    }
}
