namespace GgaFast.Verification.Rules;

/// <summary>The least that any route of one vehicle type to one customer must drive.</summary>
/// <param name="Type">The vehicle.</param>
/// <param name="Customer">The customer.</param>
/// <param name="TimeThere">From the vehicle's start to the customer.</param>
/// <param name="TimeBack">From the customer to the vehicle's end.</param>
/// <param name="Distance">There and back. It is worked out only for a vehicle whose distance is limited.</param>
internal readonly record struct BestCase(
    VehicleType Type,
    Customer Customer,
    double TimeThere,
    double TimeBack,
    double Distance
)
{
    public double EarliestArrival => Math.Max(Type.Shift.Start, Type.MayReload ? 0 : Customer.ReleaseTime) + TimeThere;

    public double EarliestEnd =>
        Math.Max(EarliestStart, Customer.Window.Start) + Customer.ServiceTimeFor(Type) + TimeBack;

    /// <summary>After a reload the way may be shorter than from the start, but the goods must still have come.</summary>
    public double EarliestStart => Math.Max(EarliestArrival, Customer.ReleaseTime);

    public double Duration => TimeThere + Customer.ServiceTimeFor(Type) + TimeBack;
}
