namespace GgaFast.Verification.Rules;

/// <summary>The first stops of a route come before all others, and the last ones after them.</summary>
internal sealed class PositionCheck(Problem problem) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        for (int next = 1; next < route.Visits.Count; next++)
        {
            int earlier = route.Visits[next - 1].Customer;
            int later = route.Visits[next].Customer;
            if (problem.Customers[earlier].Position <= problem.Customers[later].Position)
                continue;
            yield return problem.Customers[later].Position == RoutePosition.First
                ? Misplaced(later, "first, after", earlier)
                : Misplaced(earlier, "last, before", later);
        }
    }

    private Fault Misplaced(int customer, string how, int other) =>
        new(
            ViolationKind.OutOfPosition,
            customer,
            1,
            $"serves customer {problem.Customers[customer].Id}, who must be {how} {problem.Customers[other].Id}"
        );
}
