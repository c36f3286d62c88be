namespace GgaFast.Verification.Rules;

/// <summary>A route must end within its vehicle's shift.</summary>
internal sealed class ShiftCheck(Func<double, string> clock) : RuleCheck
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
            $"ends at {clock(route.End)}, {NumberText.Of(late)} late for {clock(type.Shift.End)}"
        );
    }

    public override Obstacle? Against(BestCase trip)
    {
        double start = Math.Max(trip.EarliestArrival, trip.Customer.Window.Start);
        double end = start + trip.Customer.ServiceTime + trip.TimeBack;
        if (!Exceeds(end, trip.Type.Shift.End))
            return null;
        return new(
            UnservedReason.NoWayBack,
            $"no way back in time: the earliest return is at {clock(end)}, and the shift ends at {clock(trip.Type.Shift.End)}"
        );
    }
}
