using GgaFast.Verification.Scheduling;

namespace GgaFast.Dispatch;

/// <summary>Times the routes of a plan as they have gone. A route keeps its planned times up to the first news on it.</summary>
internal sealed class Course
{
    private readonly Problem problem;
    private readonly ReplanOptions news;

    /// <summary>The problem's customers, with windows that make the scheduler start each when it did, or is now expected to.</summary>
    private readonly Customer[] timed;
    private readonly Problem timing;
    private readonly List<(Route Route, double Departure)> routes = [];

    public Course(Problem problem, Plan plan, ReplanOptions news)
    {
        this.problem = problem;
        this.news = news;
        timed = [.. problem.Customers];
        HashSet<int> seen = [];
        foreach (Route given in plan.Routes)
        {
            var planned = Route.OfCalls(
                given.Calls.Where(call => call == Route.Reload || seen.Add(call)),
                given.VehicleType
            );
            if (planned.Customers.Count > 0)
                Add(planned);
        }

        timing = new(problem.Travel, timed, problem.VehicleTypes);
    }

    public IEnumerable<(Route Route, double Departure)> Routes => routes.Where(each => each.Route.Customers.Count > 0);

    public RouteSchedule Schedule(Route route, VehicleType type, double departure) =>
        Scheduler.Schedule(
            timing,
            route,
            type with
            {
                Shift = new(departure, double.PositiveInfinity),
                LatestDeparture = departure,
            }
        );

    private void Add(Route planned)
    {
        RouteSchedule expected = Scheduler.Schedule(problem, planned);
        Dictionary<int, Visit> visits = expected.Visits.ToDictionary(visit => visit.Customer);
        int[] kept = [.. planned.Calls.Where(call => StatusOf(call) != StopStatus.Cancelled)];
        int[] calls = InTrueOrder(kept);

        bool isAsPlanned = true;
        foreach (var (position, call) in calls.Index().Where(each => each.Item != Route.Reload))
        {
            double start = TrueStart(visits[call]);
            isAsPlanned &= call == kept[position] && start == visits[call].Start;
            timed[call] = timed[call] with
            {
                Window = new(start, isAsPlanned ? start : double.PositiveInfinity),
                LaterWindows = [],
                CostPerLateness = 0,
            };
        }

        // A vehicle that is ahead of its plan must have left sooner.
        double firstStart = calls
            .Where(call => call != Route.Reload)
            .Select(call => timed[call].Window.Start)
            .FirstOrDefault(double.MaxValue);
        double ahead = Math.Max(0, expected.Visits[0].Arrival - firstStart);
        routes.Add((Route.OfCalls(calls, planned.VehicleType), Math.Max(0, expected.Departure - ahead)));
    }

    private StopStatus? StatusOf(int call) => call == Route.Reload ? null : news.StatusOf(problem.Customers[call]);

    /// <summary>The stops that the driver has passed over come after the last that is done. Those with a time come in its order.</summary>
    private int[] InTrueOrder(int[] calls)
    {
        int past = 1 + Array.FindLastIndex(calls, call => StatusOf(call) is StopStatus.Done or StopStatus.Failed);
        int[] order = [.. calls[..past].OrderBy(call => StatusOf(call) == StopStatus.Open), .. calls[past..]];

        bool HasTime(int call) => call != Route.Reload && news.DoneAt.ContainsKey(problem.Customers[call].Id);
        var byTime = new Queue<int>(order.Where(HasTime).OrderBy(call => news.DoneAt[problem.Customers[call].Id]));
        return Array.ConvertAll(order, call => HasTime(call) ? byTime.Dequeue() : call);
    }

    private double TrueStart(Visit planned)
    {
        Customer customer = problem.Customers[planned.Customer];
        if (news.DoneAt.TryGetValue(customer.Id, out double done))
            return Math.Max(0, done - (planned.Departure - planned.Start));
        if (news.WasCalledAt(customer))
            return Math.Min(planned.Start, news.Moment);
        return news.StatusOf(customer) == StopStatus.Open ? Math.Max(planned.Start, news.Moment) : planned.Start;
    }
}
