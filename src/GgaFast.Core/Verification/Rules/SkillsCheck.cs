namespace GgaFast.Verification.Rules;

/// <summary>A vehicle must have every skill that its customers need.</summary>
internal sealed class SkillsCheck(Problem problem) : RuleCheck
{
    public override IEnumerable<Fault> AtVisit(VehicleType type, RouteSchedule route, Visit visit)
    {
        Customer customer = problem.Customers[visit.Customer];
        foreach (string skill in customer.Skills.Except(type.Skills))
            yield return new(
                ViolationKind.MissingSkill,
                visit.Customer,
                1,
                $"may not serve customer {customer.Id}: vehicle {type.Id} lacks '{skill}'"
            );
    }

    public override bool Bars(in BestCase trip) => !trip.Type.HasSkillsFor(trip.Customer);

    public override Obstacle Explain(in BestCase trip)
    {
        return new(
            UnservedReason.NoSkill,
            $"no vehicle has all of its skills: {string.Join(", ", trip.Customer.Skills)}"
        );
    }
}
