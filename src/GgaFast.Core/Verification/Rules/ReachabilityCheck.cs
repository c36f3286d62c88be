namespace GgaFast.Verification.Rules;

/// <summary>A route may use no pair of locations that has no way between them. Only its first such leg is reported.</summary>
internal sealed class ReachabilityCheck(Problem problem) : RuleCheck
{
    public override IEnumerable<Fault> AtVisit(VehicleType type, RouteSchedule route, Visit visit)
    {
        if (double.IsInfinity(visit.Arrival) && visit == route.Visits.First(each => double.IsInfinity(each.Arrival)))
            yield return new(
                ViolationKind.Unreachable,
                visit.Customer,
                1,
                $"has no way to customer {problem.Customers[visit.Customer].Id}"
            );
    }

    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        if (double.IsInfinity(route.End) && double.IsFinite(route.Visits[^1].Arrival))
            yield return new(ViolationKind.Unreachable, null, 1, "has no way from its last customer to its end");
    }

    public override bool Bars(in BestCase trip) => double.IsInfinity(trip.TimeThere + trip.TimeBack);

    public override Obstacle Explain(in BestCase trip)
    {
        if (double.IsInfinity(trip.TimeThere))
            return new(UnservedReason.Unreachable, "unreachable: the matrix has no way to it from the start");
        return new(UnservedReason.Unreachable, "unreachable: the matrix has no way from it to the end");
    }
}
