namespace GgaFast.Verification;

/// <summary>Works out the times, loads and cost of a route.</summary>
internal static class Scheduler
{
    /// <summary>
    /// Delays the departure by as much of the waiting as the windows allow. That ends the route no later, and gives it its
    /// shortest possible duration.
    /// </summary>
    public static RouteSchedule Schedule(Problem problem, Route route)
    {
        RouteSchedule earliest = Drive(problem, route, problem.VehicleTypes[route.VehicleType].Shift.Start);
        if (double.IsInfinity(earliest.End))
            return earliest;
        double waited = 0;
        double delay = double.PositiveInfinity;
        foreach (Visit visit in earliest.Visits)
        {
            waited += visit.Wait;
            delay = Math.Min(delay, waited + Math.Max(0, problem.Customers[visit.Customer].Window.End - visit.Start));
        }

        return waited > 0 ? Drive(problem, route, earliest.Departure + Math.Min(delay, waited)) : earliest;
    }

    private static double Cost(VehicleType type, double distance, double driving)
    {
        if (double.IsInfinity(distance))
            return distance;
        return type.FixedCost + (type.CostPerDistance * distance) + (type.CostPerTravelTime * driving);
    }

    private static RouteSchedule Drive(Problem problem, Route route, double departure)
    {
        VehicleType type = problem.VehicleTypes[route.VehicleType];
        double[] loaded =
        [
            .. Enumerable
                .Range(0, problem.Dimensions)
                .Select(dimension => route.Customers.Sum(index => problem.Customers[index].DemandIn(dimension))),
        ];
        double[] load = loaded;
        List<Visit> visits = [];

        // Counting from the departure keeps the small sums exact when times are as large as Unix times.
        double elapsed = 0;
        double distance = 0;
        double driving = 0;
        int? here = type.Start;
        void DriveTo(int? there)
        {
            var leg = problem.Travel.Leg(here, there);
            elapsed += leg.Duration;
            driving += leg.Duration;
            distance += leg.Distance;
            here = there;
        }

        foreach (int index in route.Customers)
        {
            Customer customer = problem.Customers[index];
            DriveTo(customer.Location);
            double arrival = departure + elapsed;
            elapsed = Math.Max(elapsed, customer.Window.Start - departure) + customer.ServiceTime;
            load = [.. load.Select((amount, dimension) => Math.Max(0, amount - customer.DemandIn(dimension)))];
            visits.Add(
                new()
                {
                    Customer = index,
                    Arrival = arrival,
                    Start = Math.Max(arrival, customer.Window.Start),
                    Departure = departure + elapsed,
                    Load = load.AsReadOnly(),
                    DistanceSoFar = distance,
                    TravelTimeSoFar = driving,
                }
            );
        }

        DriveTo(type.End);
        return new()
        {
            VehicleType = route.VehicleType,
            Departure = departure,
            End = departure + elapsed,
            Distance = distance,
            TravelTime = driving,
            Cost = Cost(type, distance, driving),
            Load = loaded.AsReadOnly(),
            Visits = visits.AsReadOnly(),
        };
    }
}
