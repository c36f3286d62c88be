namespace GgaFast;

/// <summary>A routing problem. It is immutable, and may be shared between solves and threads.</summary>
public sealed class Problem
{
    /// <summary>Checks the parts and puts them together.</summary>
    /// <exception cref="ArgumentException">A value is out of range; the message names the customer or vehicle type.</exception>
    public Problem(Travel travel, IEnumerable<Customer> customers, IEnumerable<VehicleType> vehicleTypes)
    {
        ArgumentNullException.ThrowIfNull(travel);
        Travel = travel;
        Customers = [.. customers];
        VehicleTypes = [.. vehicleTypes];
        ProblemCheck.Check(this);
        Dimensions = Customers.Select(customer => customer.Demand.Count).Append(1).Max();
    }

    /// <summary>Distances and travel times between the locations.</summary>
    public Travel Travel { get; }

    /// <summary>The customers. Plans refer to them by their index here.</summary>
    public IReadOnlyList<Customer> Customers { get; }

    /// <summary>The fleet. Plans refer to the types by their index here.</summary>
    public IReadOnlyList<VehicleType> VehicleTypes { get; }

    internal int Dimensions { get; }
}
