namespace GgaFast.Formats.Json;

/// <summary>
/// States a VROOM request without the day's rules where that is possible: max_tasks as one more load, and without distances
/// the driving time or the matrix of costs as the distance. The search is faster so, and checkpoints hold this form's fingerprint.
/// </summary>
internal static class VroomPlainForm
{
    public static bool Fits(List<Customer> customers, VehicleType[] types, VroomPlaces places)
    {
        bool hasCosts = places.HasCosts(places.Profiles[0]);
        bool limitsDriving = types.Any(type => double.IsFinite(type.MaxTravelTime));
        bool hasSpareMatrix = places.HasDistances ? !hasCosts && !limitsDriving : !(hasCosts && limitsDriving);
        return places.Profiles.Length == 1
            && hasSpareMatrix
            && !DayRules.Used(customers, [.. types.Select(WithoutLimits)]).Any();
    }

    public static Problem Build(
        Travel travel,
        List<Customer> customers,
        VehicleType[] types,
        VroomPlaces places,
        int amounts
    )
    {
        bool countsTasks = types.Any(type => type.MaxStops is not null);
        VehicleType Restated(VehicleType type)
        {
            if (countsTasks)
                type = type with { Capacity = [.. type.Capacity, type.MaxStops ?? double.PositiveInfinity] };
            if (places.HasDistances)
                return WithoutLimits(type);
            double rate = places.HasCosts(places.Profiles[0]) ? 1 : type.CostPerTravelTime;
            return WithoutLimits(type) with
            {
                CostPerDistance = rate,
                CostPerTravelTime = 0,
                MaxDistance = type.MaxTravelTime,
            };
        }

        IEnumerable<Customer> counted = countsTasks
            ? customers.Select(customer => customer with { Demand = [.. customer.Demand, 1] })
            : customers;
        return new(travel, counted, types.Select(Restated)) { TaskCountDimension = countsTasks ? amounts : null };
    }

    private static VehicleType WithoutLimits(VehicleType type) =>
        type with
        {
            MaxStops = null,
            MaxTravelTime = double.PositiveInfinity,
        };
}
