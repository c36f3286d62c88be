namespace GgaFast.Verification.Rules;

/// <summary>The two halves of a pair must be on one route, the pickup first.</summary>
internal sealed class PairCheck(Problem problem) : RuleCheck
{
    public override IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route)
    {
        List<int> aboard = [];
        foreach (int index in route.Visits.Select(visit => visit.Customer).Where(index => problem.Partners[index] >= 0))
        {
            Customer customer = problem.Customers[index];
            if (customer.PickedUpAt is null)
                aboard.Add(index);
            else if (!aboard.Remove(problem.Partners[index]))
                yield return new(
                    ViolationKind.BrokenPair,
                    index,
                    1,
                    $"delivers to customer {customer.Id} what it has not picked up at {customer.PickedUpAt}"
                );
        }

        foreach (int pickup in aboard)
        {
            string delivery = problem.Customers[problem.Partners[pickup]].Id;
            yield return new(
                ViolationKind.BrokenPair,
                pickup,
                1,
                $"picks up at customer {problem.Customers[pickup].Id}, and does not go on to {delivery}"
            );
        }
    }
}
