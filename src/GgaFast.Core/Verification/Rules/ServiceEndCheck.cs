namespace GgaFast.Verification.Rules;

/// <summary>A vehicle starts no stop once it is out of service.</summary>
internal sealed class ServiceEndCheck(Problem problem, Wording words) : RuleCheck
{
    public override IEnumerable<Fault> AtVisit(VehicleType type, RouteSchedule route, Visit visit)
    {
        if (Exceeds(visit.Start, type.OutOfService))
            yield return new(
                ViolationKind.Late,
                visit.Customer,
                visit.Start - type.OutOfService,
                $"starts customer {problem.Customers[visit.Customer].Id} at {words.Clock(visit.Start)}, "
                    + $"and is out of service from {words.Clock(type.OutOfService)}"
            );
    }
}
