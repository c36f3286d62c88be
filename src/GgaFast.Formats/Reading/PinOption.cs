using GgaFast.Formats.Text;

namespace GgaFast.Formats.Reading;

/// <summary>The option --pin, which ties a stop to a vehicle in a file of any format.</summary>
internal static class PinOption
{
    public static Problem Apply(ParsedProblem file, IReadOnlyList<string> pins, Source source)
    {
        Customer[] customers = [.. file.Problem.Customers];
        List<VehicleType> types = [.. file.Problem.VehicleTypes];
        foreach (string pin in pins)
        {
            InputException Refusal(string cause) => source.Error($"--pin {InputException.ForShell(pin)}: {cause}");
            if (file.ClosedIds.Any(id => Names(pin, id)))
                continue;
            int stop = Array.FindIndex(customers, customer => Names(pin, customer.Id));
            if (stop < 0)
                throw Refusal("there is no such stop; it takes STOP=VEHICLE");

            string id = pin[(customers[stop].Id.Length + 1)..];
            VehicleType? vehicle = types.Find(type => type.Id == id)
                ?? (file.Vroom is null ? SetApart(id, types, customers) : null);
            if (vehicle is null)
                throw Refusal("there is no such vehicle");
            if (!vehicle.IsAllowedAt(customers[stop]))
                throw Refusal("the stop does not allow that vehicle");
            customers[stop] = customers[stop] with { AllowedVehicles = [id] };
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
    private static VehicleType? SetApart(string id, List<VehicleType> types, Customer[] customers)
    {
        int family = types.FindIndex(type => type.Id == VehicleType.FamilyOf(id) && type.Count != 0);
        if (family < 0)
            return null;

        VehicleType others = types[family];
        types[family] = others with { Count = others.Count - 1 };
        types.Add(others with { Id = id, Count = 1, Family = others.Id });
        foreach (
            var (index, customer) in customers.Index().Where(each => each.Item.AllowedVehicles.Contains(others.Id))
        )
            customers[index] = customer with { AllowedVehicles = [.. customer.AllowedVehicles, id] };
        return types[^1];
    }
}
