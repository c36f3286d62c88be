using GgaFast.Formats.Reading;
using GgaFast.Verification;
using GgaFast.Verification.Scheduling;

namespace GgaFast.Formats.Plans;

/// <summary>
/// Times the steps of VROOM's plan mode under their forced times. Those are hard, and the windows give way to them. So the plan is timed
/// with each window moved into its bounds, and what is early or late is then measured against the true windows.
/// </summary>
internal sealed class ForcedSchedule
{
    private readonly Problem problem;
    private readonly ForcedTime[] forced;
    private readonly Customer[] customers;
    private readonly VehicleType[] types;

    private ForcedSchedule(ParsedProblem file)
    {
        problem = file.Problem;
        forced = file.Vroom!.Forced;
        customers = [.. problem.Customers];
        types = [.. problem.VehicleTypes];
    }

    /// <exception cref="InputException">A forced time cannot be kept.</exception>
    public static PlanReport Of(ParsedProblem file, Plan plan) =>
        file.Vroom!.Forced.Length == 0 ? file.Verify(plan) : new ForcedSchedule(file).Time(plan);

    /// <summary>The parts of the windows within the bounds, or if there are none, the moment within them that is nearest to one.</summary>
    private static TimeWindow[] Within(IReadOnlyList<TimeWindow> windows, TimeWindow bounds)
    {
        TimeWindow[] parts =
        [
            .. windows
                .Select(window => new TimeWindow(
                    Math.Max(window.Start, bounds.Start),
                    Math.Min(window.End, bounds.End)
                ))
                .Where(part => part.Start <= part.End),
        ];
        double nearest = windows[0].Start > bounds.End ? bounds.End : bounds.Start;
        return parts.Length > 0 ? parts : [new(nearest, nearest)];
    }

    /// <summary>A start before all windows is early. One after any window, and in none, is late.</summary>
    private static IEnumerable<Violation> Misses(
        IReadOnlyList<TimeWindow> windows,
        double start,
        int route,
        int? customer
    )
    {
        if (Tolerance.Exceeds(windows[0].Start, start))
            return
            [
                new(
                    ViolationKind.Early,
                    route,
                    customer,
                    windows[0].Start - start,
                    "a forced time lies before its window"
                ),
            ];
        double end = windows.Last(window => !Tolerance.Exceeds(window.Start, start)).End;
        ViolationKind kind = customer is null ? ViolationKind.LateReturn : ViolationKind.Late;
        return Tolerance.Exceeds(start, end)
            ? [new(kind, route, customer, start - end, "a step starts after its window")]
            : [];
    }

    private PlanReport Time(Plan plan)
    {
        foreach (Route route in plan.Routes)
            Bound(route);
        PlanReport timed = Verifier.Verify(new(problem.Travel, customers, types), plan);

        List<Violation> violations =
        [
            .. timed.Violations.Where(violation =>
                violation.Kind is not (ViolationKind.Late or ViolationKind.LateReturn)
            ),
        ];
        foreach (var (index, route) in timed.Routes.Index().Where(each => double.IsFinite(each.Item.End)))
        {
            RequireKept(route);
            TimeWindow shift = problem.VehicleTypes[route.VehicleType].Shift;
            violations.AddRange(
                Misses([shift with { End = double.PositiveInfinity }], route.Departure, index, customer: null)
            );
            violations.AddRange(
                route.Visits.SelectMany(visit =>
                    Misses(problem.Customers[visit.Customer].AllWindows, visit.Start, index, visit.Customer)
                )
            );
            violations.AddRange(Misses([shift with { Start = 0 }], route.End, index, customer: null));
        }

        return new(plan, [.. timed.Routes], [.. timed.Unserved], [.. violations], forgonePrizes: 0);
    }

    private TimeWindow BoundsOf(int vehicle, string step, string id = "") =>
        Array
            .Find(forced, each =>
                each.Vehicle == vehicle
                && each.Id == id
                && (step == each.Step || (step == "" && each.Step != Stop.Break))
            )
            ?.Bounds
        ?? TimeWindow.Always;

    /// <summary>Goes back from the route's end, so that no step waits for a window until a later one misses its forced time.</summary>
    private void Bound(Route route)
    {
        int vehicle = route.VehicleType;
        VehicleType type = types[vehicle];
        Call[] calls = Calls.Of(problem, route, type).Calls;
        TimeWindow end = BoundsOf(vehicle, "end");
        double latest = end.End;
        for (int position = calls.Length - 2; position >= 0; position--)
        {
            int index = calls[position].Customer;
            TimeWindow own = BoundsOf(vehicle, step: "", customers[index].Id);
            latest = Math.Min(own.End, latest - calls[position + 1].Way.SteadyTime!.Value - calls[position].Stay);
            TimeWindow[] windows = Within(customers[index].AllWindows, new(own.Start, Math.Max(own.Start, latest)));
            customers[index] = customers[index] with { Window = windows[0], LaterWindows = windows[1..] };
        }

        TimeWindow start = BoundsOf(vehicle, "start");
        latest = Math.Max(start.Start, Math.Min(start.End, latest - calls[0].Way.SteadyTime!.Value));
        double departure = Math.Clamp(type.Shift.Start, start.Start, latest);
        types[vehicle] = type with
        {
            Shift = new(departure, double.PositiveInfinity),
            LatestDeparture = latest,
            EarliestEnd = end.Start,
            Breaks =
            [
                .. type.Breaks.Select(rest =>
                    rest with
                    {
                        Windows = Within(rest.AllWindows, BoundsOf(vehicle, Stop.Break, rest.Id)),
                    }
                ),
            ],
        };
    }

    private void RequireKept(RouteSchedule route)
    {
        foreach (ForcedTime step in forced.Where(step => step.Vehicle == route.VehicleType))
        {
            double? start = step.Step switch
            {
                "start" => route.Departure,
                "end" => route.End,
                Stop.Break => route.Pauses.FirstOrDefault(pause => pause.Break?.Id == step.Id)?.Start,
                _ => route.Visits.First(visit => customers[visit.Customer].Id == step.Id).Start,
            };
            if (start is double time && Tolerance.Exceeds(time, step.Bounds.End))
                throw new InputException(
                    $"{step.Path}: it must start by {NumberText.Of(step.Bounds.End)}, "
                        + $"and the steps before it last until {NumberText.Of(time)}"
                );
        }
    }
}
