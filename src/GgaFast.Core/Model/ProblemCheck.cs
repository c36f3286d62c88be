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
        Require(
            problem.Customers.Count <= MostCustomers,
            $"there are {problem.Customers.Count} customers, and the limit is {MostCustomers}"
        );
        Require(
            problem.VehicleTypes.Count is > 0 and <= MostVehicleTypes,
            $"there must be from 1 to {MostVehicleTypes} vehicle types"
        );
        HashSet<string> ids = [];
        foreach (Customer customer in problem.Customers)
        {
            string? fault = Repeated(customer.Id, ids)
                ?? Location(customer.Location, "", problem.Travel)
                ?? Fault(customer);
            if (fault is not null)
                throw new ProblemException($"customer {customer.Id}: {fault}");
        }

        ids.Clear();
        foreach (VehicleType type in problem.VehicleTypes)
        {
            string? fault = Repeated(type.Id, ids)
                ?? Location(type.Start, " to start at", problem.Travel)
                ?? Location(type.End, " to end at", problem.Travel)
                ?? Fault(type);
            if (fault is not null)
                throw new ProblemException($"vehicle type {type.Id}: {fault}");
        }
    }

    /// <summary>What is wrong with the customer, or null.</summary>
    public static string? Fault(Customer customer) =>
        Loads("demand", customer.Demand, mayBeUnlimited: false)
        ?? Window("window", customer.Window)
        ?? Amount("service time", customer.ServiceTime)
        ?? Amount("prize", customer.Prize ?? 0)
        ?? Priority(customer);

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

    private static string? Repeated(string id, HashSet<string> seen) => seen.Add(id) ? null : "the id is repeated";

    private static string? Location(int? location, string purpose, Travel travel) =>
        (uint?)location >= travel.Count ? $"there is no location {location}{purpose}" : null;

    private static string? Priority(Customer customer) =>
        customer switch
        {
            { Priority: < 0 or > 100 } => $"the priority {customer.Priority} is not from 0 to 100",
            { Priority: > 0, Prize: not null } => "it has both a prize and a priority; give one",
            _ => null,
        };

    private static string? Loads(string what, IReadOnlyList<double> loads, bool mayBeUnlimited)
    {
        if (loads.Count > MostDimensions)
            return $"the {what} has {loads.Count} dimensions, and the limit is {MostDimensions}";
        return loads.Select(load => Amount(what, load, mayBeUnlimited)).FirstOrDefault(fault => fault is not null);
    }

    private static string? Window(string what, TimeWindow window)
    {
        string? fault = Amount($"start of the {what}", window.Start)
            ?? Amount($"end of the {what}", window.End, mayBeUnlimited: true);
        if (fault is null && window.End < window.Start)
            return $"the {what} ends at {NumberText.Of(window.End)}, before it starts at {NumberText.Of(window.Start)}";
        return fault;
    }

    private static string? Amount(string what, double value, bool mayBeUnlimited = false) =>
        value switch
        {
            double.NaN => $"the {what} is not a number",
            < 0 => $"the {what} is negative ({NumberText.Of(value)})",
            > Largest when !mayBeUnlimited => $"the {what} is above 10^15",
            _ => null,
        };
}
