namespace GgaFast.Verification.Rules;

/// <summary>A route must end within its vehicle's shift.</summary>
internal sealed class ShiftCheck(Wording words) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        if (double.IsInfinity(route.End) || !Exceeds(route.End, type.Shift.End))
            yield break;
        double late = route.End - type.Shift.End;
        yield return new(
            ViolationKind.LateReturn,
            null,
            late,
            $"ends at {words.Clock(route.End)}, {words.Span(late)} late for {words.Clock(type.Shift.End)}"
        );
    }

    public override bool Bars(in BestCase trip) => Exceeds(trip.EarliestEnd, trip.Type.Shift.End);

    public override Obstacle Explain(in BestCase trip)
    {
        double end = trip.EarliestEnd;
        return new(
            UnservedReason.NoWayBack,
            $"no way back in time: the earliest return is at {words.Clock(end)}, and the shift ends at {words.Clock(trip.Type.Shift.End)}"
        );
    }
}
