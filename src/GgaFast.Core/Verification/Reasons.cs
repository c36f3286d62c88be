using GgaFast.Verification.Rules;

namespace GgaFast.Verification;

/// <summary>
/// Says why a plan leaves a customer out. A reason is worked out only when it is read, since a large fleet makes that
/// slow.
/// </summary>
internal sealed class Reasons(Problem problem, RuleCheck[] rules, Plan plan)
{
    /// <summary>With more vehicle types, a message does not count those that could serve the customer.</summary>
    private const int MostTypesCounted = 32;

    private readonly Obstacles obstacles = new(problem, rules);
    private readonly Lock turn = new();
    private readonly Dictionary<int, int> used = plan.Routes.CountBy(route => route.VehicleType).ToDictionary();

    private VehicleType[] Idle =>
        field ??= [
            .. problem.VehicleTypes.Where(
                (type, index) => type.Count is not int count || used.GetValueOrDefault(index) < count
            ),
        ];

    public UnservedCustomer For(int customer) =>
        new(
            customer,
            new(() =>
            {
                lock (turn)
                {
                    Obstacle obstacle = Explain(customer);
                    return (obstacle.Reason, obstacle.Message);
                }
            })
        );

    private Obstacle Explain(int customer)
    {
        if (obstacles.Find(customer) is { } obstacle)
            return obstacle;
        if (problem.Customers[customer].Prize is double prize)
            return new(UnservedReason.Optional, $"optional, and its prize of {NumberText.Of(prize)} is forgone");
        bool CanServe(VehicleType type) => type.Count != 0 && obstacles.CanServeAlone(type, customer);
        if (Array.Find(Idle, CanServe) is { } idle)
            return new(
                UnservedReason.NotPlanned,
                $"not planned, though a vehicle {idle.Id} is idle and could serve it; a longer search may"
            );
        if (!problem.VehicleTypes.Any(CanServe))
            return new(
                UnservedReason.OnlyWithOthers,
                "no vehicle can serve it alone: it can at most be reached by way of other stops, and no such route was found"
            );
        string count =
            problem.VehicleTypes.Count > MostTypesCounted
                ? "all"
                : InUse(problem.VehicleTypes.Where(CanServe).Sum(type => type.Count!.Value));
        return new(
            UnservedReason.FleetExhausted,
            $"fleet exhausted: {count} vehicles that could serve it are in use, and no room for it was found"
        );
    }

    private static string InUse(int count) => $"{count} of the {count}";
}
