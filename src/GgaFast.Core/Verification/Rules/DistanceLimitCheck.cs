namespace GgaFast.Verification.Rules;

/// <summary>A route may go no further than its vehicle's <see cref="VehicleType.MaxDistance"/>.</summary>
internal sealed class DistanceLimitCheck(Wording words) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        if (double.IsFinite(route.End) && Exceeds(route.Distance, type.MaxDistance))
            yield return new(
                ViolationKind.TooFar,
                null,
                route.Distance - type.MaxDistance,
                $"drives {Over(route.Distance, type.MaxDistance, words.Distance)}"
            );
    }

    public override bool Bars(in BestCase trip) => Exceeds(trip.Distance, trip.Type.MaxDistance);

    public override Obstacle Explain(in BestCase trip)
    {
        double limit = trip.Type.MaxDistance;
        return new(
            UnservedReason.OutOfRange,
            $"a route to it drives at least {words.Distance(trip.Distance)}, and the limit is {words.Distance(limit)}"
        );
    }
}
