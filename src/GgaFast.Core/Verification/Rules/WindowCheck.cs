namespace GgaFast.Verification.Rules;

/// <summary>A vehicle must arrive before the customer's last window closes. If none is open, it waits for the next.</summary>
internal sealed class WindowCheck(Problem problem, Wording words) : RuleCheck
{
    public override IEnumerable<Fault> AtVisit(VehicleType type, RouteSchedule route, Visit visit)
    {
        Customer customer = problem.Customers[visit.Customer];
        double due = customer.LatestStart;
        if (double.IsInfinity(visit.Arrival) || !Exceeds(visit.Arrival, due))
            yield break;
        double late = visit.Arrival - due;
        string text =
            $"reaches customer {customer.Id} at {words.Clock(visit.Arrival)}, {words.Span(late)} late for {words.Clock(due)}";
        yield return new(ViolationKind.Late, visit.Customer, late, text);
    }

    public override bool Bars(in BestCase trip) => Exceeds(trip.EarliestStart, trip.Customer.LatestStart);

    public override Obstacle Explain(in BestCase trip)
    {
        double due = trip.Customer.LatestStart;
        string release =
            trip.Customer.ReleaseTime > trip.Type.Shift.Start
                ? $", as its goods are released at {words.Clock(trip.Customer.ReleaseTime)}"
                : "";
        return new(
            UnservedReason.WindowClosed,
            $"its window closes at {words.Clock(due)}, before the earliest arrival at {words.Clock(trip.EarliestStart)}{release}"
        );
    }
}
