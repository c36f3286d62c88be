namespace GgaFast.Verification.Scheduling;

/// <summary>Works out the times, loads and cost of a route.</summary>
internal sealed class Scheduler
{
    private readonly int typeIndex;
    private readonly VehicleType type;
    private readonly Call[] calls;

    private Scheduler(Route route, VehicleType type, Call[] calls)
    {
        typeIndex = route.VehicleType;
        this.type = type;
        this.calls = calls;
    }

    public static RouteSchedule Schedule(Problem problem, Route route) =>
        Schedule(problem, route, problem.VehicleTypes[route.VehicleType]);

    /// <summary>As if the route's vehicle were of another type.</summary>
    public static RouteSchedule Schedule(Problem problem, Route route, VehicleType type)
    {
        (Call[] calls, double earliest) = Calls.Of(problem, route, type);
        (double departure, Timing end) = DepartureSweep.IsNeeded(problem, type)
            ? new DepartureSweep(calls, type).Choose(earliest)
            : new SteadyDeparture(calls, type).Choose(earliest);
        double preferenceCosts = route.Customers.Sum(index => problem.PreferenceCostOn(type, problem.Customers[index]));
        return new Scheduler(route, type, calls).Report(departure, end, preferenceCosts);
    }

    private RouteSchedule Report(double departure, Timing end, double preferenceCosts)
    {
        List<Visit> visits = [];
        List<Pause> pauses = [];
        double distance = 0;
        double driving = 0;
        foreach (Halt halt in end.Path)
        {
            Call call = calls[halt.Position];
            if (halt.Break is not null)
            {
                double covered = halt.Share > 0 ? halt.Share * call.Way.Distance : 0;
                pauses.Add(PauseAt(halt, visits.Count, distance + covered, halt.Driving));
                continue;
            }

            // A sum of the ways' own times is free of the noise that differences of moments have.
            distance += call.Way.Distance;
            driving = driving + call.Way.SteadyTime ?? halt.Driving;
            if (call.Customer == Route.Reload)
                pauses.Add(PauseAt(halt, visits.Count, distance, driving));
            else if (call.Customer != Call.End)
                visits.Add(VisitAt(halt, distance, driving));
        }

        double arcCosts = calls.Sum(call => call.Way.Cost);
        double work = calls.Where(call => call.Customer >= 0).Sum(call => call.Stay);
        double paidTime = (type.CostPerDuration * (end.Time.At - departure)) + (type.CostPerWorkTime * work);
        double cost =
            type.FixedCost
            + (type.CostPerDistance * distance)
            + (type.CostPerTravelTime * driving)
            + arcCosts
            + paidTime
            + end.LatenessCost.At
            + preferenceCosts;
        return new()
        {
            VehicleType = typeIndex,
            Departure = departure,
            End = end.Time.At,
            Distance = distance,
            TravelTime = driving,
            ArcCosts = arcCosts,
            Cost = double.IsInfinity(distance) ? distance : cost,
            Load = calls[0].LoadBefore.AsReadOnly(),
            Visits = visits.AsReadOnly(),
            Pauses = pauses.AsReadOnly(),
        };
    }

    private Visit VisitAt(Halt halt, double distance, double driving)
    {
        Call call = calls[halt.Position];
        return new()
        {
            Customer = call.Customer,
            Arrival = halt.Arrival,
            Start = halt.Start,
            Setup = call.Setup,
            Lateness = halt.Start > call.LateAfter ? halt.Start - call.LateAfter : 0,
            Departure = halt.Departure,
            Load = calls[halt.Position + 1].LoadBefore.AsReadOnly(),
            DistanceSoFar = distance,
            TravelTimeSoFar = driving,
        };
    }

    private Pause PauseAt(Halt halt, int visitsBefore, double distance, double driving) =>
        new()
        {
            Break = halt.Break,
            VisitsBefore = visitsBefore,
            Arrival = halt.Arrival,
            Start = halt.Start,
            Departure = halt.Departure,
            Load = calls[halt.Position + (halt.Break is null ? 1 : 0)].LoadBefore.AsReadOnly(),
            DistanceSoFar = distance,
            TravelTimeSoFar = driving,
        };
}
