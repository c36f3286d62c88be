using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace GgaFast;

/// <summary>
/// A hash of all that decides which plans are feasible and what they cost; names play no part. Checkpoints store it, so it
/// must stay the same for every problem that can be stated today: a new field may enter it only when it is set.
/// </summary>
internal static class Fingerprint
{
    public static ulong Of(Problem problem)
    {
        var hash = new XxHash64();
        void Add(params ReadOnlySpan<double> values)
        {
            Span<byte> bytes = stackalloc byte[sizeof(double)];
            foreach (double value in values)
            {
                BinaryPrimitives.WriteDoubleLittleEndian(bytes, value + 0.0);
                hash.Append(bytes);
            }
        }

        void AddSkills(IReadOnlyList<string> skills) => hash.Append(Encoding.UTF8.GetBytes(string.Concat(skills.Distinct().Order(StringComparer.Ordinal).Select(skill => skill + '\0')) + '\n'));

        Travel travel = problem.Travel;
        Add(travel.Count, problem.Customers.Count, problem.VehicleTypes.Count, travel.Speed, travel.Radius, travel.Rule.Steps, travel.Rule.Bias);
        Add(travel.Distances ?? [.. travel.Coordinates.SelectMany(point => new[] { point.X, point.Y })]);
        Add(travel.Durations);
        foreach (Customer customer in problem.Customers)
        {
            Add([customer.Location, customer.Window.Start, customer.Window.End, customer.ServiceTime, customer.Prize ?? -1, customer.Priority, customer.Demand.Count, .. customer.Demand]);
            AddSkills(customer.Skills);
        }

        foreach (VehicleType type in problem.VehicleTypes)
        {
            Add(type.Count ?? -1, type.Start ?? -1, type.End ?? -1, type.Shift.Start, type.Shift.End, type.FixedCost, type.CostPerDistance, type.CostPerTravelTime);
            Add([type.MaxDuration, type.MaxDistance, type.Capacity.Count, .. type.Capacity]);
            AddSkills(type.Skills);
        }

        return hash.GetCurrentHashAsUInt64();
    }
}
