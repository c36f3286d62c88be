namespace GgaFast.Dispatch;

/// <summary>One vehicle at the moment of a replanning: what it has begun, what it has on board, and what it can still do.</summary>
internal sealed class VehicleState
{
    private readonly Problem problem;
    private readonly ReplanOptions news;
    private readonly VehicleType type;

    public VehicleState(Problem problem, ReplanOptions news, Course course, Route route, double departure)
    {
        this.problem = problem;
        this.news = news;
        type = problem.VehicleTypes[route.VehicleType];
        Route = route;
        Schedule = course.Schedule(route, type, departure);
        Id = type.Id;

        int begun = Schedule.Visits.TakeWhile(HasBegun).Count();
        int called = 1 + Array.FindLastIndex([.. route.Customers], stop => news.WasCalledAt(problem.Customers[stop]));
        begun = Math.Max(begun, called);
        bool drivesToNext = begun < route.Customers.Count && LeavesFor(begun) <= news.Moment && !IsBroken;
        Fixed = [.. Schedule.Visits.Take(drivesToNext ? begun + 1 : begun)];
        IEnumerable<int> ofDepot = LoadedTrip()
            .Where(stop => problem.Customers[stop] is { HasDemand: true, PickedUpAt: null });
        IEnumerable<int> ofPairs = route
            .Customers.Skip(Fixed.Length)
            .Where(stop => Fixed.Any(visit => visit.Customer == problem.Partners[stop]));
        OnBoard = IsBroken ? [] : [.. ofDepot, .. ofPairs];
    }

    /// <summary>The id of its own type in the new problem.</summary>
    public string Id { get; set; }

    public Route Route { get; }

    public RouteSchedule Schedule { get; }

    /// <summary>The visits that no longer change: those that have begun, and the one that it is driving to.</summary>
    public Visit[] Fixed { get; }

    /// <summary>The further stops whose goods it has loaded.</summary>
    public int[] OnBoard { get; }

    public bool HasLeft => Fixed.Length > 0;

    public bool IsBroken => double.IsFinite(news.OutOfServiceFrom(type));

    /// <summary>It is on its way to a depot, or there. So it can take only stops that begin with a call at one.</summary>
    public bool IsHomeward => HasLeft && Fixed[^1].Departure < news.Moment;

    /// <summary>When the reload began that loaded the trip of a visit; zero on the first trip.</summary>
    public double LoadedAt(int visit) => Reloads.LastOrDefault(reload => reload.VisitsBefore <= visit)?.Start ?? 0;

    /// <summary>The stops that only it can serve: the fixed ones, and those whose goods it has.</summary>
    public HashSet<int> Owed => field ??= [.. Fixed.Select(visit => visit.Customer), .. OnBoard];

    /// <summary>A broken one owes no further break.</summary>
    public VehicleType OwnType()
    {
        IEnumerable<DriverBreak?> taken = Schedule
            .Pauses.Where(pause => pause.VisitsBefore < Fixed.Length)
            .Select(pause => pause.Break);
        double end = Math.Min(type.Shift.End, Schedule.Departure + type.MaxDuration);
        bool isClosed =
            IsBroken || Fixed.Any(visit => problem.Customers[visit.Customer].Position == RoutePosition.Last);
        return type with
        {
            Id = Id,
            Count = 1,
            Family = Id == type.Id ? type.Family : type.PreferredAs,
            Shift = new(Schedule.Departure, Math.Max(end, Schedule.Departure)),
            LatestDeparture = Schedule.Departure,
            MaxDuration = double.PositiveInfinity,
            MaxStops = isClosed ? Owed.Count : type.MaxStops,
            Breaks = IsBroken ? [.. type.Breaks.Where(taken.Contains)] : type.Breaks,
        };
    }

    private IEnumerable<Pause> Reloads => Schedule.Pauses.Where(pause => pause.Break is null);

    /// <summary>A vehicle that will go out of service keeps its plan until then.</summary>
    private bool HasBegun(Visit visit)
    {
        if (
            news.StatusOf(problem.Customers[visit.Customer]) == StopStatus.Open
            && news.OutOfServiceFrom(type) <= news.Moment
        )
            return false;
        return IsBroken ? visit.Start < news.OutOfServiceFrom(type) : visit.Start < news.Moment;
    }

    /// <summary>When it leaves the call before a visit.</summary>
    private double LeavesFor(int visit) =>
        Reloads.LastOrDefault(reload => reload.VisitsBefore == visit)?.Departure
        ?? (visit == 0 ? Schedule.Departure : Schedule.Visits[visit - 1].Departure);

    /// <summary>The stops after the fixed ones, up to the first reload that has not begun.</summary>
    private IEnumerable<int> LoadedTrip()
    {
        Pause? next = Reloads.FirstOrDefault(reload =>
            reload.VisitsBefore >= Fixed.Length && reload.Start >= news.Moment
        );
        return HasLeft ? Route.Customers.Take(next?.VisitsBefore ?? Route.Customers.Count).Skip(Fixed.Length) : [];
    }
}
