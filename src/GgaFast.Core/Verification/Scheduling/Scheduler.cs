namespace GgaFast.Verification.Scheduling;

/// <summary>Works out the times, loads and cost of a route.</summary>
internal sealed class Scheduler
{
    private readonly int typeIndex;
    private readonly VehicleType type;
    private readonly Call[] calls;
    private readonly double earliestDeparture;
    private readonly Timetable timetable;

    private Scheduler(Problem problem, Route route)
    {
        typeIndex = route.VehicleType;
        type = problem.VehicleTypes[typeIndex];
        (calls, earliestDeparture) = Calls.Of(problem, route);
        timetable = new(calls, type.Breaks);
    }

    public static RouteSchedule Schedule(Problem problem, Route route) => new Scheduler(problem, route).Schedule();

    private static double Waiting(Timing end) => end.Path.Sum(timing => timing.Start - timing.Arrival);

    /// <summary>Where the duration is paid or limited, it may be shorter if the route lets a window pass and takes the next.</summary>
    private RouteSchedule Schedule()
    {
        (double departure, Timing end) = WithoutEarlyWaiting(earliestDeparture, timetable.Earliest(earliestDeparture));
        (double Departure, Timing End) best = (departure, end);
        bool durationCounts = type.CostPerDuration > 0 || double.IsFinite(type.MaxDuration);
        while (durationCounts && end.Missed == 0 && Tolerance.Exceeds(Waiting(end), 0))
        {
            departure += 4 * Tolerance.At(departure);
            Timing later = timetable.Earliest(departure);
            if (
                later.Missed > 0
                || later.LatenessCost > best.End.LatenessCost
                || !Tolerance.Exceeds(later.Departure, end.Departure)
            )
                break;
            (departure, end) = WithoutEarlyWaiting(departure, later);
            if (Tolerance.Exceeds(best.End.Departure - best.Departure, end.Departure - departure))
                best = (departure, end);
        }

        return Report(best.Departure, best.End);
    }

    /// <summary>Delays the departure by as much as ends the route no later.</summary>
    private (double Departure, Timing End) WithoutEarlyWaiting(double departure, Timing end)
    {
        if (double.IsInfinity(end.Departure) || (Waiting(end) == 0 && type.Breaks.Count == 0))
            return (departure, end);
        double latest = timetable.LatestDeparture(end);
        return latest > departure ? (latest, timetable.Earliest(latest)) : (departure, end);
    }

    private RouteSchedule Report(double departure, Timing end)
    {
        List<Visit> visits = [];
        List<Pause> pauses = [];
        double distance = 0;
        double driving = 0;
        foreach (Timing timing in end.Path)
        {
            Call call = calls[timing.Position];
            if (timing.IsBreak)
            {
                double share = call.Drive > 0 && double.IsFinite(call.Drive) ? 1 - (timing.DriveLeft / call.Drive) : 0;
                pauses.Add(
                    PauseAt(timing, visits.Count, distance + (share * call.Distance), driving + (share * call.Drive))
                );
                continue;
            }

            distance += call.Distance;
            driving += call.Drive;
            if (call.Customer == Route.Reload)
                pauses.Add(PauseAt(timing, visits.Count, distance, driving));
            else if (call.Customer != Call.End)
                visits.Add(VisitAt(timing, distance, driving));
        }

        double arcCosts = calls.Sum(call => call.ArcCost);
        double work = calls.Where(call => call.Customer >= 0).Sum(call => call.Stay);
        double paidTime = (type.CostPerDuration * (end.Departure - departure)) + (type.CostPerWorkTime * work);
        double cost =
            type.FixedCost
            + (type.CostPerDistance * distance)
            + (type.CostPerTravelTime * driving)
            + arcCosts
            + paidTime
            + end.LatenessCost;
        return new()
        {
            VehicleType = typeIndex,
            Departure = departure,
            End = end.Departure,
            Distance = distance,
            TravelTime = driving,
            ArcCosts = arcCosts,
            Cost = double.IsInfinity(distance) ? distance : cost,
            Load = calls[0].LoadBefore.AsReadOnly(),
            Visits = visits.AsReadOnly(),
            Pauses = pauses.AsReadOnly(),
        };
    }

    private Visit VisitAt(Timing timing, double distance, double driving)
    {
        Call call = calls[timing.Position];
        return new()
        {
            Customer = call.Customer,
            Arrival = timing.Arrival,
            Start = timing.Start,
            Setup = call.Setup,
            Lateness = timing.Start > call.LateAfter ? timing.Start - call.LateAfter : 0,
            Departure = timing.Departure,
            Load = calls[timing.Position + 1].LoadBefore.AsReadOnly(),
            DistanceSoFar = distance,
            TravelTimeSoFar = driving,
        };
    }

    private Pause PauseAt(Timing timing, int visitsBefore, double distance, double driving) =>
        new()
        {
            Break = timing.IsBreak ? type.Breaks[timing.BreaksTaken - 1] : null,
            VisitsBefore = visitsBefore,
            Arrival = timing.Arrival,
            Start = timing.Start,
            Departure = timing.Departure,
            Load = calls[timing.Position + (timing.IsBreak ? 0 : 1)].LoadBefore.AsReadOnly(),
            DistanceSoFar = distance,
            TravelTimeSoFar = driving,
        };
}
