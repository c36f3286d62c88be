namespace GgaFast.Tables;

/// <summary>The vehicle types, with those that differ only in name merged into one kind.</summary>
internal sealed class Fleet
{
    public Fleet(Problem problem)
    {
        List<VehicleType> kinds = [];
        Dictionary<string, int> known = [];
        KindOf = new int[problem.VehicleTypes.Count];
        for (int index = 0; index < KindOf.Length; index++)
        {
            VehicleType type = problem.VehicleTypes[index];
            string traits = KindOf.Length == 1 ? "" : Traits(type);
            if (known.TryAdd(traits, kinds.Count))
                kinds.Add(type);
            KindOf[index] = known[traits];
        }

        Kinds = [.. kinds];
        Counts = new int[Kinds.Length];
        for (int index = 0; index < KindOf.Length; index++)
            Counts[KindOf[index]] = (int)Math.Min(problem.Customers.Count, (long)Counts[KindOf[index]] + (problem.VehicleTypes[index].Count ?? int.MaxValue));
        MostRoutes = (int)Math.Min(problem.Customers.Count, Counts.Sum(count => (long)count));
    }

    public VehicleType[] Kinds { get; }

    /// <summary>For each vehicle type of the problem, its kind.</summary>
    public int[] KindOf { get; }

    /// <summary>The vehicles of each kind.</summary>
    public int[] Counts { get; }

    public int MostRoutes { get; }

    /// <summary>Everything about a type but its name and count.</summary>
    public static string Traits(VehicleType type) => string.Join('\0', (string[])[
        FormattableString.Invariant($"{type.Start}|{type.End}|{type.Shift.Start}|{type.Shift.End}|{type.FixedCost}|{type.CostPerDistance}|{type.CostPerTravelTime}|{type.MaxDuration}|{type.MaxDistance}"),
        string.Join('|', type.Capacity.Select(BitConverter.DoubleToInt64Bits)),
        .. type.Skills.Distinct().Order(StringComparer.Ordinal)]);
}
