namespace GgaFast.Verification.Rules;

/// <summary>A broken rule. The text continues the words "route 3".</summary>
internal readonly record struct Fault(ViolationKind Kind, int? Customer, double Amount, string Text);

/// <summary>Why one vehicle type can never serve one customer.</summary>
internal sealed record Obstacle(UnservedReason Reason, string Message);

/// <summary>One rule as the verifier knows it: how a route breaks it, and when it keeps a vehicle from a customer altogether.</summary>
internal abstract class RuleCheck
{
    public static bool Exceeds(double value, double limit) => Tolerance.Exceeds(value, limit);

    public virtual IEnumerable<Fault> AtVisit(VehicleType type, RouteSchedule route, Visit visit) => [];

    public virtual IEnumerable<Fault> OnRoute(VehicleType type, RouteSchedule route) => [];

    /// <summary>Whether every route of this vehicle to this customer would break the rule. It is asked often, and builds no text.</summary>
    public virtual bool Bars(in BestCase trip) => false;

    /// <summary>The reason for a trip that the rule bars.</summary>
    public virtual Obstacle Explain(in BestCase trip) => throw new InvalidOperationException("This rule bars no trip.");

    /// <summary>Words such as "12, 2 over the limit of 10".</summary>
    protected static string Over(double value, double limit) => Over(value, limit, NumberText.Of);

    protected static string Over(double value, double limit, Func<double, string> spell) =>
        $"{spell(value)}, {spell(value - limit)} over the limit of {spell(limit)}";
}
