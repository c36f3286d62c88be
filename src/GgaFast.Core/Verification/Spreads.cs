namespace GgaFast.Verification;

/// <summary>Compares the routes of a plan. A spread that is missed is a warning, and no violation: the plan can still be driven.</summary>
internal static class Spreads
{
    public static RouteSpread[] Of(Problem problem, RouteSchedule[] routes) =>
        [
            .. problem.Balances.Select(balance => new RouteSpread(
                balance,
                Array.ConvertAll(routes, route => AmountOf(problem, route, balance.Measure))
            )),
        ];

    public static string Warning(RouteSpread spread, Wording words)
    {
        string Spell(double amount) =>
            spread.Balance.Measure switch
            {
                BalanceMeasure.Duration => words.Span(amount),
                BalanceMeasure.Distance => words.Distance(amount),
                BalanceMeasure.Load => NumberText.Of(amount) + words.OfLoad(0, dimensions: 1),
                _ => NumberText.Of(amount),
            };

        return $"warning: the balance of {spread.Balance.Name} is not met: the routes have from {Spell(spread.Least)} "
            + $"to {Spell(spread.Most)}, and are to differ by at most {Spell(spread.Balance.Spread)}";
    }

    private static double AmountOf(Problem problem, RouteSchedule route, BalanceMeasure measure) =>
        measure switch
        {
            BalanceMeasure.Duration => route.End - route.Departure,
            BalanceMeasure.Stops => route.Visits.Count,
            BalanceMeasure.Distance => route.Distance,
            _ => route
                .Visits.Select(visit => problem.Customers[visit.Customer])
                .Sum(stop => stop.DemandIn(0) + stop.PickupIn(0)),
        };
}
