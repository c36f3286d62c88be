namespace GgaFast.Verification.Rules;

/// <summary>A route may have no more driving time than its vehicle's <see cref="VehicleType.MaxTravelTime"/>.</summary>
internal sealed class DrivingLimitCheck(Wording words) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        if (double.IsFinite(route.End) && Exceeds(route.TravelTime, type.MaxTravelTime))
            yield return new(
                ViolationKind.TooMuchDriving,
                null,
                route.TravelTime - type.MaxTravelTime,
                $"has a driving time of {Over(route.TravelTime, type.MaxTravelTime, words.Span)}"
            );
    }

    public override bool Bars(in BestCase trip) => Exceeds(trip.TimeThere + trip.TimeBack, trip.Type.MaxTravelTime);

    public override Obstacle Explain(in BestCase trip) =>
        new(
            UnservedReason.OutOfRange,
            $"a route to it has a driving time of at least {words.Span(trip.TimeThere + trip.TimeBack)}, "
                + $"and the limit is {words.Span(trip.Type.MaxTravelTime)}"
        );
}
