using GgaFast.Verification.Rules;

namespace GgaFast.Verification;

/// <summary>Proves that a customer cannot be served by any plan, and otherwise says why a given plan leaves it out.</summary>
internal sealed class Reasons(Problem problem, RuleCheck[] rules)
{
    private readonly DepotWays direct = new(problem, viaOtherStops: false);
    private readonly DepotWays shortest = new(problem, viaOtherStops: true);

    public Reasons(Problem problem)
        : this(problem, RuleChecks.For(problem, NumberText.Of)) { }

    /// <summary>Matrices and rounded arcs can make a way past other stops shorter than the direct one.</summary>
    private bool MayHaveShortcuts => problem.Travel.Distances is not null || problem.Travel.Rule != default;

    public UnservedCustomer Explain(int customer, Plan plan)
    {
        if (Find(customer) is { } obstacle)
            return new(customer, obstacle.Reason, obstacle.Message);
        if (problem.Customers[customer].Prize is double prize)
            return new(
                customer,
                UnservedReason.Optional,
                $"optional, and its prize of {NumberText.Of(prize)} is forgone"
            );
        return new(customer, UnservedReason.FleetExhausted, FleetExhausted(customer, plan));
    }

    /// <summary>The obstacle of the vehicle type that comes closest to serving the customer; null if some type has none.</summary>
    public Obstacle? Find(int customer)
    {
        Obstacle? closest = null;
        foreach (VehicleType type in problem.VehicleTypes.Where(type => type.Count != 0))
        {
            Obstacle? obstacle = Against(direct.BestCase(type, customer));
            if (obstacle is { Reason: not (UnservedReason.NoSkill or UnservedReason.TooHeavy) } && MayHaveShortcuts)
                obstacle = Against(shortest.BestCase(type, customer));
            if (obstacle is null)
                return null;
            if (closest is null || obstacle.Reason > closest.Reason)
                closest = obstacle;
        }

        return closest ?? new(UnservedReason.FleetExhausted, "fleet exhausted: there are 0 vehicles");
    }

    private Obstacle? Against(BestCase trip)
    {
        foreach (RuleCheck rule in rules)
        {
            if (rule.Against(trip) is { } obstacle)
                return obstacle;
        }

        return null;
    }

    private string FleetExhausted(int customer, Plan plan)
    {
        bool[] able =
        [
            .. problem.VehicleTypes.Select(type => type.Count != 0 && Against(direct.BestCase(type, customer)) is null),
        ];
        double count = problem
            .VehicleTypes.Where((_, type) => able[type])
            .Sum(type => type.Count ?? double.PositiveInfinity);
        if (count == 0)
            return "fleet exhausted: it can only be reached by way of other stops, and no route has room for it";
        int used = plan.Routes.Count(route => able[route.VehicleType]);
        string available = double.IsFinite(count) ? NumberText.Of(count) : "unlimited";
        return $"fleet exhausted: {used} of the {available} vehicles that could serve it are in use, and no room for it was found";
    }
}
