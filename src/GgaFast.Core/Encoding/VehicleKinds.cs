using GgaFast.Description;

namespace GgaFast.Encoded;

/// <summary>The vehicle types, with those that differ only in name merged into one kind, unless a customer names them.</summary>
internal sealed class VehicleKinds
{
    public VehicleKinds(Problem problem)
    {
        List<VehicleType> kinds = [];
        Dictionary<(ulong Fingerprint, string? Name), int> known = [];
        KindOf = new int[problem.VehicleTypes.Count];
        foreach (var (index, type) in problem.VehicleTypes.Index())
        {
            ulong fingerprint = KindOf.Length == 1 ? 0 : Fingerprint.OfKind(type);
            var key = (fingerprint, problem.NamedVehicles.Contains(type.Id) ? type.Id : null);
            if (known.TryAdd(key, kinds.Count))
                kinds.Add(type);
            KindOf[index] = known[key];
        }

        Kinds = [.. kinds];
        Counts = new int[Kinds.Length];
        int customers = problem.Customers.Count;
        foreach (var (index, type) in problem.VehicleTypes.Index())
        {
            long count = (long)Counts[KindOf[index]] + (type.Count ?? customers);
            Counts[KindOf[index]] = (int)Math.Min(customers, count);
        }

        MostRoutes = (int)Math.Min(customers, Counts.Sum(count => (long)count));
    }

    public VehicleType[] Kinds { get; }

    /// <summary>For each vehicle type of the problem, its kind.</summary>
    public int[] KindOf { get; }

    /// <summary>The vehicles of each kind, but no more than there are customers.</summary>
    public int[] Counts { get; }

    public int MostRoutes { get; }

    /// <summary>The first vehicle type of a kind, which stands for the kind in a segment.</summary>
    public int FirstType(int kind) => Array.IndexOf(KindOf, kind);
}
