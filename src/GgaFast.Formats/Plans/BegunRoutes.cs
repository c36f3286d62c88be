namespace GgaFast.Formats.Plans;

/// <summary>Fits a plan to a day that has begun, in which each vehicle that has left has a type of its own.</summary>
internal static class BegunRoutes
{
    /// <summary>
    /// The vehicles of one type are alike, so a plan may not tell them apart, or number them otherwise. Each route is given the one that
    /// has begun its stops, or else one that has not left.
    /// </summary>
    public static Plan WithTheirVehicles(Problem problem, Plan plan)
    {
        Dictionary<string, int> indexOf = problem
            .VehicleTypes.Index()
            .ToDictionary(each => each.Item.Id, each => each.Index);
        HashSet<string> haveLeft =
        [
            .. problem.Customers.Where(stop => stop.HasBegun).SelectMany(stop => stop.AllowedVehicles),
        ];
        int TypeOf(Route route)
        {
            VehicleType named = problem.VehicleTypes[route.VehicleType];
            string? owner = route
                .Customers.Select(stop => problem.Customers[stop])
                .Where(stop => stop.HasBegun)
                .SelectMany(stop => stop.AllowedVehicles)
                .Where(id => problem.VehicleTypes[indexOf[id]].PreferredAs == named.PreferredAs)
                .CountBy(id => id)
                .OrderByDescending(count => count.Value)
                .FirstOrDefault()
                .Key;
            return indexOf[owner ?? (haveLeft.Contains(named.Id) ? named.PreferredAs : named.Id)];
        }

        return new(plan.Routes.Select(route => Route.OfCalls(route.Calls, TypeOf(route), route.Number)));
    }
}
