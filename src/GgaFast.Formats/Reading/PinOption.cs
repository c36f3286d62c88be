using GgaFast.Formats.Text;

namespace GgaFast.Formats.Reading;

/// <summary>The option --pin, which ties a stop to a vehicle in a file of any format.</summary>
internal static class PinOption
{
    public static Problem Apply(ParsedProblem file, IReadOnlyList<string> pins, Source source)
    {
        Customer[] customers = [.. file.Problem.Customers];
        List<VehicleType> types = [.. file.Problem.VehicleTypes];
        Dictionary<int, string> vehicleOf = [];
        foreach (string pin in pins.Distinct().Where(pin => !file.ClosedIds.Any(id => Names(pin, id))))
        {
            InputException Refusal(string cause) => source.Error($"--pin {InputException.ForShell(pin)}: {cause}");
            int stop = Array.FindIndex(customers, customer => Names(pin, customer.Id));
            if (stop < 0)
                throw Refusal("there is no such stop; it takes STOP=VEHICLE");

            string id = pin[(customers[stop].Id.Length + 1)..];
            VehicleType? vehicle = types.Find(type => type.Id == id)
                ?? (file.Vroom is null ? SetApart(id, types) : null);
            if (vehicle is null)
                throw Refusal("there is no such vehicle");
            if (customers[stop].AllowedVehicles is [_, ..] allowed && !allowed.Contains(vehicle.PreferredAs))
                throw Refusal("the stop does not allow that vehicle");
            if (!vehicleOf.TryAdd(stop, id))
                throw Refusal("the stop is pinned twice");
        }

        // A vehicle that is set apart is still one of its type.
        for (int stop = 0; stop < customers.Length; stop++)
        {
            IReadOnlyList<string> allowed = vehicleOf.TryGetValue(stop, out string? id)
                ? [id]
                : customers[stop].AllowedVehicles;
            IEnumerable<string> apart = types.Where(type => allowed.Contains(type.Family)).Select(type => type.Id);
            customers[stop] = customers[stop] with { AllowedVehicles = [.. allowed, .. apart] };
        }

        try
        {
            return new(file.Problem.Travel, customers, types, file.Problem.Balances)
            {
                TaskCountDimension = file.Problem.TaskCountDimension,
            };
        }
        catch (ProblemException fault)
        {
            throw source.Error($"with the pins, {fault.Message}");
        }
    }

    private static bool Names(string pin, string stop) => pin.StartsWith($"{stop}=", StringComparison.Ordinal);

    /// <summary>A name such as "van #A" takes one vehicle out of a type with several. Null if the type has none to give.</summary>
    private static VehicleType? SetApart(string id, List<VehicleType> types)
    {
        int family = types.FindIndex(type => type.Id == VehicleType.FamilyOf(id) && type.Count != 0);
        if (family < 0)
            return null;

        VehicleType others = types[family];
        types[family] = others with { Count = others.Count - 1 };
        types.Add(others with { Id = id, Count = 1, Family = others.Id });
        return types[^1];
    }
}
