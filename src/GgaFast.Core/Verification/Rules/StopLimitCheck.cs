namespace GgaFast.Verification.Rules;

/// <summary>A route may serve no more customers than its vehicle's <see cref="VehicleType.MaxStops"/>.</summary>
internal sealed class StopLimitCheck : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        if (type.MaxStops is int limit && route.Visits.Count > limit)
            yield return new(
                ViolationKind.TooManyStops,
                null,
                route.Visits.Count - limit,
                $"has stops: {Over(route.Visits.Count, limit)}"
            );
    }

    public override bool Bars(in BestCase trip) => trip.Type.MaxStops < Needed(trip.Customer);

    public override Obstacle Explain(in BestCase trip) =>
        new(
            UnservedReason.OutOfRange,
            $"a route to it has at least {Needed(trip.Customer)} stops, and the limit (max stops, max_tasks) is {trip.Type.MaxStops}"
        );

    private static int Needed(Customer customer) => customer.PickedUpAt is null ? 1 : 2;
}
