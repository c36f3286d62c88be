namespace GgaFast.Verification.Rules;

/// <summary>A customer that names its vehicles is served by one of them.</summary>
internal sealed class VehicleCheck(Problem problem) : RuleCheck
{
    public override IEnumerable<Fault> AtVisit(VehicleType type, RouteSchedule route, Visit visit)
    {
        Customer customer = problem.Customers[visit.Customer];
        if (!type.IsAllowedAt(customer))
            yield return new(
                ViolationKind.WrongVehicle,
                visit.Customer,
                1,
                $"may not serve customer {customer.Id}, who allows only {AllowedBy(customer)}"
            );
    }

    public override bool Bars(in BestCase trip) => !trip.Type.IsAllowedAt(trip.Customer);

    public override Obstacle Explain(in BestCase trip) =>
        new(
            UnservedReason.NoVehicleAllowed,
            $"it allows only {AllowedBy(trip.Customer)}, and no such vehicle is available with its skills"
        );

    private static string AllowedBy(Customer customer) => string.Join(", ", customer.AllowedVehicles);
}
