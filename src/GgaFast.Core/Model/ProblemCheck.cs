namespace GgaFast;

/// <summary>A part of a problem is out of range. Readers add the file and the line to the message.</summary>
internal sealed class ProblemException(string message) : ArgumentException(message);

/// <summary>The one place that says which problems are valid.</summary>
internal static class ProblemCheck
{
    /// <summary>Customers and routes are numbered in 16 bits in a segment.</summary>
    public const int MostCustomers = 50_000;
    public const int MostVehicleTypes = 10_000;
    public const int MostDimensions = 16;

    /// <summary>Above this a double no longer holds whole numbers with room for sums.</summary>
    public const double Largest = 1e15;

    public static void Check(Problem problem)
    {
        Require(problem.Customers.Count <= MostCustomers, $"there are {problem.Customers.Count} customers, and the limit is {MostCustomers}");
        Require(problem.VehicleTypes.Count is > 0 and <= MostVehicleTypes, $"there must be from 1 to {MostVehicleTypes} vehicle types");
        HashSet<string> ids = [];
        foreach (Customer customer in problem.Customers)
        {
            string? fault = !ids.Add(customer.Id) ? "the id is repeated"
                : (uint)customer.Location >= problem.Travel.Count ? $"there is no location {customer.Location}"
                : Fault(customer);
            if (fault is not null)
                throw new ProblemException($"customer {customer.Id}: {fault}");
        }

        ids.Clear();
        foreach (VehicleType type in problem.VehicleTypes)
        {
            string? fault = !ids.Add(type.Id) ? "the id is repeated"
                : (uint?)type.Start >= problem.Travel.Count ? $"there is no location {type.Start} to start at"
                : (uint?)type.End >= problem.Travel.Count ? $"there is no location {type.End} to end at"
                : Fault(type);
            if (fault is not null)
                throw new ProblemException($"vehicle type {type.Id}: {fault}");
        }
    }

    public static string? Fault(Customer customer) =>
        Loads("demand", customer.Demand, mayBeUnlimited: false)
        ?? Window("window", customer.Window)
        ?? Amount("service time", customer.ServiceTime)
        ?? Amount("prize", customer.Prize ?? 0)
        ?? (customer.Priority is < 0 or > 100 ? $"the priority {customer.Priority} is not from 0 to 100" : null)
        ?? (customer is { Priority: > 0, Prize: not null } ? "it has both a prize and a priority; give one" : null);

    public static string? Fault(VehicleType type) =>
        Amount("count", type.Count ?? 0)
        ?? Loads("capacity", type.Capacity, mayBeUnlimited: true)
        ?? Window("shift", type.Shift)
        ?? Amount("fixed cost", type.FixedCost)
        ?? Amount("cost per distance", type.CostPerDistance)
        ?? Amount("cost per travel time", type.CostPerTravelTime)
        ?? Amount("longest duration", type.MaxDuration, mayBeUnlimited: true)
        ?? Amount("longest distance", type.MaxDistance, mayBeUnlimited: true);

    public static void Require(bool holds, string message)
    {
        if (!holds)
            throw new ProblemException(message);
    }

    private static string? Loads(string what, IReadOnlyList<double> loads, bool mayBeUnlimited) => loads.Count > MostDimensions
        ? $"the {what} has {loads.Count} dimensions, and the limit is {MostDimensions}"
        : loads.Select(load => Amount(what, load, mayBeUnlimited)).FirstOrDefault(fault => fault is not null);

    private static string? Window(string what, TimeWindow window) =>
        Amount($"start of the {what}", window.Start)
        ?? Amount($"end of the {what}", window.End, mayBeUnlimited: true)
        ?? (window.End < window.Start ? $"the {what} ends at {Figure.Of(window.End)}, before it starts at {Figure.Of(window.Start)}" : null);

    private static string? Amount(string what, double value, bool mayBeUnlimited = false) =>
        double.IsNaN(value) ? $"the {what} is not a number"
        : value < 0 ? $"the {what} is negative ({Figure.Of(value)})"
        : value > Largest && !mayBeUnlimited ? $"the {what} is above 10^15"
        : null;
}
