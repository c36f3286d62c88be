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

    public static Customer[] For(Customer[] stops, VehicleType[] kinds, int dimensions)
    {
        IGrouping<int, VehicleType>[] places =
        [
            .. kinds.Where(kind => kind.MayReload).GroupBy(kind => kind.ReloadAt!.Value),
        ];
        int Size(IEnumerable<VehicleType> users)
        {
            double fullLoads = Enumerable
                .Range(0, dimensions)
                .Max(dimension =>
                    stops.Sum(stop => stop.DemandIn(dimension) + stop.PickupIn(dimension))
                    / Math.Max(1e-9, users.Min(kind => kind.CapacityIn(dimension)))
                );
            double wanted = (1.5 * fullLoads) + (stops.Any(stop => stop.ReleaseTime > 0) ? stops.Length / 6 : 0);
            return (int)
                Math.Max(0, Math.Min(Math.Max(wanted, Fewest), Math.Min(stops.Length - 1, Most / places.Length)));
        }

        return
        [
            .. places.SelectMany(place =>
                Enumerable.Repeat(new Customer("reload", place.Key) { Prize = 0 }, Size(place))
            ),
        ];
    }
}
