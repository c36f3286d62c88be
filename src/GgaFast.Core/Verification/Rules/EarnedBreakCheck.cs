namespace GgaFast.Verification.Rules;

/// <summary>A driver may drive and work only so long without a break that lasts <see cref="VehicleType.BreakDuration"/>.</summary>
internal sealed class EarnedBreakCheck(Wording words) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        if (!type.EarnsBreaks || double.IsInfinity(route.End))
            yield break;

        (double Start, double End, double Driving)[] rests =
        [
            (route.Departure, route.Departure, 0),
            .. route
                .Pauses.Where(pause => pause.Break?.Duration >= type.BreakDuration)
                .Select(pause => (pause.Start, pause.Departure, pause.TravelTimeSoFar)),
            (route.End, route.End, route.TravelTime),
        ];
        foreach (var (last, next) in rests.Zip(rests.Skip(1)))
        {
            if (Exceeds(next.Driving, last.Driving + type.BreakAfterDriving))
                yield return Without("drives", next.Driving - last.Driving, type.BreakAfterDriving, last.End);
            if (Exceeds(next.Start, last.End + type.BreakAfterWork))
                yield return Without("works", next.Start - last.End, type.BreakAfterWork, last.End);
        }
    }

    public override bool Bars(in BestCase trip) =>
        Exceeds(trip.Customer.ServiceTimeFor(trip.Type), trip.Type.BreakAfterWork);

    public override Obstacle Explain(in BestCase trip) =>
        new(
            UnservedReason.NoRoomForBreak,
            $"its service takes {words.Span(trip.Customer.ServiceTimeFor(trip.Type))}, "
                + $"and a break is due after {words.Span(trip.Type.BreakAfterWork)} of work"
        );

    private Fault Without(string does, double stretch, double limit, double from) =>
        new(
            ViolationKind.MissedBreak,
            null,
            stretch - limit,
            $"{does} without a break from {words.Clock(from)} for {Over(stretch, limit, words.Span)}"
        );
}
