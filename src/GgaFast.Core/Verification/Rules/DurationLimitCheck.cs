namespace GgaFast.Verification.Rules;

/// <summary>A route may last no longer than its vehicle's <see cref="VehicleType.MaxDuration"/>.</summary>
internal sealed class DurationLimitCheck(Wording words) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        double duration = route.End - route.Departure;
        if (double.IsFinite(route.End) && Exceeds(route.End, route.Departure + type.MaxDuration))
            yield return new(
                ViolationKind.TooLong,
                null,
                duration - type.MaxDuration,
                $"lasts {Over(duration, type.MaxDuration, words.Span)}"
            );
    }

    public override bool Bars(in BestCase trip) => Exceeds(trip.Duration, trip.Type.MaxDuration);

    public override Obstacle Explain(in BestCase trip)
    {
        double duration = trip.Duration;
        double limit = trip.Type.MaxDuration;
        return new(
            UnservedReason.OutOfRange,
            $"a route to it lasts at least {words.Span(duration)}, and the limit is {words.Span(limit)}"
        );
    }
}
