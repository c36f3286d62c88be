namespace GgaFast.Verification.Rules;

/// <summary>A vehicle must arrive before the customer's window closes. If it is early, it waits.</summary>
internal sealed class WindowCheck(Problem problem, Func<double, string> clock) : RuleCheck
{
    public override IEnumerable<Fault> AtVisit(VehicleType type, RouteSchedule route, Visit visit)
    {
        Customer customer = problem.Customers[visit.Customer];
        double due = customer.Window.End;
        if (double.IsInfinity(visit.Arrival) || !Exceeds(visit.Arrival, due))
            yield break;
        double late = visit.Arrival - due;
        string text =
            $"reaches customer {customer.Id} at {clock(visit.Arrival)}, {NumberText.Of(late)} late for {clock(due)}";
        yield return new(ViolationKind.Late, visit.Customer, late, text);
    }

    public override bool Bars(in BestCase trip) => Exceeds(trip.EarliestArrival, trip.Customer.Window.End);

    public override Obstacle Explain(in BestCase trip)
    {
        double due = trip.Customer.Window.End;
        return new(
            UnservedReason.WindowClosed,
            $"its window closes at {clock(due)}, before the earliest arrival at {clock(trip.EarliestArrival)}"
        );
    }
}
