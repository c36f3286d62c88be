namespace GgaFast.Dispatch;

/// <summary>One vehicle at the moment of a replanning: what it has begun, what it has on board, and what it can still do.</summary>
internal sealed class VehicleState
{
    /// <summary>The share of a route's duration by which the search may start a begun stop later, since it rounds times up.</summary>
    private const double Rounding = 2e-5;

    private readonly Problem problem;
    private readonly ReplanOptions news;
    private readonly Course course;
    private readonly VehicleType type;

    public VehicleState(Problem problem, ReplanOptions news, Course course, Route route, double departure)
    {
        this.problem = problem;
        this.news = news;
        this.course = course;
        type = problem.VehicleTypes[route.VehicleType];
        Route = route;
        Schedule = course.Schedule(route, type, departure);
        Id = type.Id;

        int begun = Schedule.Visits.TakeWhile(HasBegun).Count();
        int called = 1 + Array.FindLastIndex([.. route.Customers], stop => news.WasCalledAt(problem.Customers[stop]));
        begun = Math.Max(begun, called);
        bool drivesToNext = begun < route.Customers.Count && LeavesFor(begun) <= news.Moment && !IsBroken;
        Fixed = [.. Schedule.Visits.Take(drivesToNext ? begun + 1 : begun)];
        OnBoard = IsBroken
            ? []
            : [.. LoadedTrip().Where(stop => problem.Customers[stop] is { HasDemand: true, PickedUpAt: null })];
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

    public double Slack => Rounding * (Schedule.End - Schedule.Departure);

    /// <summary>When the reload began that loaded the trip of a visit; zero on the first trip.</summary>
    public double LoadedAt(int visit) => Reloads.LastOrDefault(reload => reload.VisitsBefore <= visit)?.Start ?? 0;

    /// <summary>Its limits give way to what has happened, and to the delivery of what is on board.</summary>
    public VehicleType OwnType(Action<string> warn)
    {
        VehicleType own = type with
        {
            Id = Id,
            Count = 1,
            Family = Id == type.Id ? type.Family : type.Family ?? type.Id,
        };
        if (IsBroken)
        {
            IEnumerable<DriverBreak?> taken = Schedule
                .Pauses.Where(pause => pause.VisitsBefore < Fixed.Length)
                .Select(pause => pause.Break);
            own = own with { Breaks = [.. own.Breaks.Where(taken.Contains)] };
        }

        int[] owed = [.. Fixed.Select(visit => visit.Customer), .. OnBoard];
        var least = Route.OfCalls(
            Route.Calls.Where(call => call == Route.Reload || owed.Contains(call)),
            Route.VehicleType
        );
        RouteSchedule needed = course.Schedule(least, own, Schedule.Departure);
        if (needed.Pauses.Any(IsMissed))
        {
            warn($"vehicle {Id} can no longer take its break in time, and is planned without it");
            own = own with { Breaks = [] };
            needed = course.Schedule(least, own, Schedule.Departure);
        }

        double end = Math.Min(own.Shift.End, Schedule.Departure + own.MaxDuration);
        if (needed.End > end + Slack && !IsBroken)
            warn($"vehicle {Id} must work beyond its hours to deliver what it has on board");

        bool isClosed =
            IsBroken || Fixed.Any(visit => problem.Customers[visit.Customer].Position == RoutePosition.Last);
        return own with
        {
            Shift = new(Schedule.Departure, needed.End > end ? needed.End + Slack : end),
            LatestDeparture = Schedule.Departure,
            MaxDuration = double.PositiveInfinity,
            MaxStops = isClosed ? owed.Length : own.MaxStops,
        };
    }

    private IEnumerable<Pause> Reloads => Schedule.Pauses.Where(pause => pause.Break is null);

    private static bool IsMissed(Pause pause) => pause.Break is { } rest && pause.Start > rest.AllWindows[^1].End;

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
