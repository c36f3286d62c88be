namespace GgaFast.Verification.Rules;

/// <summary>A route has all of a group or none of it, and serves each customer after the one that it follows.</summary>
internal sealed class TieCheck(Problem problem) : RuleCheck
{
    private ILookup<string?, Customer> Groups => field ??= problem.Customers.ToLookup(customer => customer.Group);

    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        if (!route.Visits.Any(visit => problem.Ties.IsTied(visit.Customer)))
            yield break;

        HashSet<string> served = [];
        foreach (Visit visit in route.Visits)
        {
            Customer customer = problem.Customers[visit.Customer];
            if (customer.After is { } earlier && !served.Contains(earlier))
                yield return new(
                    ViolationKind.NotAfter,
                    visit.Customer,
                    1,
                    $"serves customer {customer.Id} without having served {earlier} before"
                );
            served.Add(customer.Id);
        }

        foreach (
            int index in route
                .Visits.Select(visit => visit.Customer)
                .DistinctBy(index => problem.Customers[index].Group)
        )
        {
            string? group = problem.Customers[index].Group;
            string[] lacking = group is null ? [] : [.. Groups[group].Select(member => member.Id).Except(served)];
            if (lacking.Length > 0)
                yield return new(
                    ViolationKind.BrokenGroup,
                    index,
                    lacking.Length,
                    $"has the group '{group}' without {string.Join(", ", lacking)}"
                );
        }
    }
}
