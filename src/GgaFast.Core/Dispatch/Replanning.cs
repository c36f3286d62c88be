using GgaFast.Dispatch;
using GgaFast.Encoded.Adjustment;
using GgaFast.Encoded.Units;

namespace GgaFast;

/// <summary>
/// The rest of a day as a problem of its own. It covers the whole day, and its rules hold all that has begun in its place and at its time,
/// so breaks, hours and loads still count. Solve <see cref="Problem"/> with <see cref="Plan"/> as the initial plan.
/// </summary>
public sealed class Replanning
{
    /// <summary>A unit of lateness costs as much as so many of driving.</summary>
    private const double LatenessFactor = 10;

    private readonly Problem old;
    private readonly ReplanOptions news;
    private readonly VehicleState[] vehicles;
    private readonly List<string> notes = [];

    /// <param name="problem">The day as it is known now, with its new orders, and also those that are done or cancelled.</param>
    /// <param name="plan">The plan that the vehicles have followed so far.</param>
    /// <param name="options">The moment, and the news.</param>
    /// <exception cref="ArgumentException">The plan or the news does not fit the problem.</exception>
    public Replanning(Problem problem, Plan plan, ReplanOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        ProblemCheck.Require(
            Verifier.Verify(problem, plan).Distance < double.PositiveInfinity,
            "the plan drives where there is no way"
        );
        options.Check(problem);
        old = problem;
        news = options;

        var course = new Course(problem, plan, options);
        vehicles =
        [
            .. course.Routes.Select(each => new VehicleState(problem, options, course, each.Route, each.Departure)),
        ];
        VehicleType[] types = [.. problem.VehicleTypes.SelectMany(TypesOf)];
        var updates = new StopUpdates(problem, options, vehicles, types);
        int[] kept = [.. Enumerable.Range(0, problem.Customers.Count).Where(stop => !updates.IsLeftOut(stop))];
        Customer[] customers = Array.ConvertAll(kept, updates.Of);
        if (customers.Any(customer => customer.AllowedVehicles.Contains(StopUpdates.NoVehicle)))
            types = [.. types, new(StopUpdates.NoVehicle) { Count = 0 }];

        Plan = new(vehicles.Select(vehicle => RouteOf(vehicle, stop => !updates.IsStranded(stop), kept, types)));
        Problem = new(problem.Travel, customers, types);
        double slack = RoundingOfSearch(Problem, Plan);
        customers = Array.ConvertAll(customers, stop =>
            stop.HasBegun ? stop with { Window = stop.Window with { End = stop.Window.End + slack } } : stop
        );
        int[] late = [.. LateStops(kept, updates)];
        foreach (int index in late)
            customers[index] = Softened(customers[index], problem.Customers[kept[index]].LatestStart);
        Problem = new(problem.Travel, customers, types);
        foreach (VehicleState vehicle in vehicles.Where(vehicle => vehicle.HasLeft))
        {
            Route owed = RouteOf(vehicle, vehicle.Owed.Contains, kept, types);
            types[owed.VehicleType] = Concessions.For(Problem, owed, slack, warning =>
                notes.Add($"warning: {warning}")
            );
        }

        Problem = new(problem.Travel, customers, types, problem.Balances);
        Tell(late, problem.Customers.Count - kept.Length);
    }

    /// <summary>
    /// It lacks the orders that are cancelled. A vehicle of a type with several may have a type of its own, with an id such as "van #2".
    /// </summary>
    public Problem Problem { get; }

    /// <summary>The old plan, as one of the new problem.</summary>
    public Plan Plan { get; }

    /// <summary>What was kept, and what gave way. Those that should not be missed begin with "warning: ".</summary>
    public IReadOnlyList<string> Notes => notes.AsReadOnly();

    /// <summary>The search rounds each time up, so along a route it falls behind the truth, but by less than this.</summary>
    private static double RoundingOfSearch(Problem problem, Plan plan)
    {
        const int UnitsForACall = 8;
        var adjusted = new AdjustedProblem(problem);
        var scales = new Scales(
            adjusted.Problem,
            adjusted.UsualArcs,
            [.. adjusted.Problem.Customers],
            [.. adjusted.Problem.VehicleTypes]
        );
        int calls = 2 + plan.Routes.Select(route => route.Calls.Count()).DefaultIfEmpty().Max();
        return UnitsForACall * calls / scales.Time.Factor;
    }

    /// <summary>A part of a vehicle's route, in the new problem's numbers.</summary>
    private static Route RouteOf(VehicleState vehicle, Func<int, bool> isWanted, int[] kept, VehicleType[] types)
    {
        IEnumerable<int> calls =
            from call in vehicle.Route.Calls
            let index = Array.BinarySearch(kept, call)
            where call == Route.Reload || (index >= 0 && isWanted(call))
            select call == Route.Reload ? call : index;
        return Route.OfCalls(calls, Array.FindIndex(types, type => type.Id == vehicle.Id));
    }

    /// <summary>Each vehicle that has left, or whose stops cost something to move, needs a type of its own.</summary>
    private IEnumerable<VehicleType> TypesOf(VehicleType type, int index)
    {
        VehicleState[] own = Array.FindAll(vehicles, vehicle =>
            vehicle.Route.VehicleType == index && (vehicle.HasLeft || news.ChangeCost > 0)
        );
        bool isAlone = type.Count == 1 && own.Length == 1;
        foreach (var (number, vehicle) in own.Index())
        {
            vehicle.Id = isAlone ? type.Id : $"{type.Id} #{number + 1}";
            yield return vehicle.HasLeft
                ? vehicle.OwnType()
                : FromNow(type) with
                {
                    Id = vehicle.Id,
                    Count = Math.Min(FromNow(type).Count ?? 1, 1),
                    Family = isAlone ? type.Family : type.Id,
                };
        }

        if (!isAlone)
            yield return FromNow(type) with
            {
                Count = FromNow(type).Count is int count ? Math.Max(0, count - own.Length) : null,
            };
    }

    /// <summary>A vehicle that has not left owes no break whose time has passed.</summary>
    private VehicleType FromNow(VehicleType type)
    {
        var shift = new TimeWindow(
            Math.Max(type.Shift.Start, news.Moment),
            Math.Min(type.Shift.End, news.OutOfServiceFrom(type))
        );
        if (shift.Start >= shift.End)
            return type with { Count = 0 };
        return type with
        {
            Shift = shift,
            Breaks = [.. type.Breaks.Where(rest => rest.AllWindows[^1].End >= news.Moment)],
        };
    }

    /// <summary>Those that are late as planned, and those of a broken vehicle that fit nowhere in time.</summary>
    private IEnumerable<int> LateStops(int[] kept, StopUpdates updates)
    {
        var suggester = new Lazy<Suggester>(() => new(Problem, Plan));
        bool FitsNowhere(int index) =>
            double.IsFinite(Problem.Customers[index].LatestStart) && !suggester.Value.HasPlaceFor(index);
        return Enumerable
            .Range(0, kept.Length)
            .Where(index => updates.IsLate(kept[index]) || (updates.IsStranded(kept[index]) && FitsNowhere(index)));
    }

    private Customer Softened(Customer customer, double end)
    {
        double speed =
            vehicles.Sum(vehicle => vehicle.Schedule.Distance)
            / Math.Max(1e-9, vehicles.Sum(vehicle => vehicle.Schedule.TravelTime));
        double ofDriving = old.VehicleTypes.Max(type =>
            type.CostPerDuration + type.CostPerTravelTime + (type.CostPerDistance * speed)
        );
        TimeWindow[] windows =
        [
            .. customer.AllWindows.SkipLast(1),
            customer.AllWindows[^1] with
            {
                End = double.PositiveInfinity,
            },
        ];
        return customer with
        {
            Window = windows[0],
            LaterWindows = windows[1..],
            LateAfter = customer.HasSoftWindow ? customer.LateAfter : end,
            CostPerLateness = Math.Max(customer.CostPerLateness, ofDriving > 0 ? LatenessFactor * ofDriving : 1),
        };
    }

    private void Tell(int[] late, int leftOut)
    {
        if (news.Now is not null)
            notes.Add(
                $"{vehicles.Sum(vehicle => vehicle.Fixed.Length)} stops have begun and are kept, "
                    + $"{vehicles.Sum(vehicle => vehicle.OnBoard.Length)} more are on board, and {leftOut} are closed and left out"
            );
        IEnumerable<string> misplaced =
            from vehicle in vehicles
            from stop in vehicle.OnBoard
            where !old.VehicleTypes[vehicle.Route.VehicleType].IsAllowedAt(old.Customers[stop])
            select old.Customers[stop].Id;
        if (misplaced.Any())
            notes.Add(
                $"warning: these stops are on board a vehicle that they no longer allow, and stay there: {string.Join(", ", misplaced)}"
            );
        if (late.Length > 0)
            notes.Add(
                $"warning: these stops can no longer be on time, and are kept at a price for their lateness: {IdsOf(late)}"
            );
    }

    private string IdsOf(int[] stops) => string.Join(", ", stops.Select(stop => Problem.Customers[stop].Id));
}
