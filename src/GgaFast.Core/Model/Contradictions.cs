namespace GgaFast;

/// <summary>Refuses the rules of stops that no plan could keep together, and names the stops.</summary>
internal static class Contradictions
{
    /// <summary>The search moves the stops of a bundle in one step.</summary>
    public const int MostTied = 100;

    private const int MostNamed = 8;

    public static ProblemException Among(IEnumerable<Customer> customers, string cause)
    {
        string[] ids = [.. customers.Select(customer => customer.Id)];
        string named = string.Join(", ", ids.Take(MostNamed)) + (ids.Length > MostNamed ? ", ..." : "");
        return new($"{(ids.Length == 1 ? "customer" : "customers")} {named}: {cause}")
        {
            Customers = [.. ids.Take(MostNamed)],
        };
    }

    public static void Check(Problem problem)
    {
        CheckNames(problem);

        // Once the day has begun, stops that can no longer ride together are left out, and the rest is planned.
        if (problem.Customers.Any(customer => customer.HasBegun))
            return;
        foreach (
            var (index, customer) in problem
                .Customers.Index()
                .Where(each => (each.Item.After ?? each.Item.PickedUpAt) is not null)
        )
        {
            foreach (Customer earlier in problem.Ties.Before(index).Select(other => problem.Customers[other]))
            {
                if (earlier.Position > customer.Position)
                    throw Among(
                        [earlier, customer],
                        $"{customer.Id} comes after {earlier.Id}, and their positions say otherwise"
                    );
                if (earlier.Id == customer.After && !ShareAVehicle(problem, [earlier, customer]))
                    throw Among(
                        [earlier, customer],
                        $"{customer.Id} comes after {earlier.Id}, and no vehicle may carry both"
                    );
            }
        }

        foreach (
            Customer[] group in problem.Ties.Groups.Select(group =>
                Array.ConvertAll(group, index => problem.Customers[index])
            )
        )
        {
            if (!ShareAVehicle(problem, group))
                throw Among(
                    group,
                    $"no vehicle may carry all of the group '{group[0].Group}', by their vehicles, skills and loads"
                );
        }
    }

    private static void CheckNames(Problem problem)
    {
        foreach (string unknown in problem.NamedVehicles.Except(problem.VehicleTypes.Select(type => type.Id)))
        {
            IEnumerable<Customer> naming = problem.Customers.Where(customer =>
                customer.NamedVehicles.Contains(unknown)
            );
            throw Among(naming, $"the fleet has no vehicle '{unknown}'");
        }
    }

    /// <summary>A stop that no vehicle can serve even alone is no contradiction. It is left out, with its own reason.</summary>
    private static bool ShareAVehicle(Problem problem, Customer[] stops)
    {
        bool AreCarried(Customer[] some) => problem.VehicleTypes.Any(type => Carries(type, some, problem.Dimensions));
        return AreCarried(stops) || !stops.All(stop => AreCarried([stop]));
    }

    private static bool Carries(VehicleType type, Customer[] stops, int dimensions)
    {
        const double Noise = 1e-6;
        double LeastLoad(int dimension)
        {
            IEnumerable<double> loads = stops.Select(stop => stop.PickedUpAt is null ? stop.DemandIn(dimension) : 0);
            return type.MayReload ? loads.Max() : loads.Sum();
        }

        return stops.All(type.MayCallAt)
            && Enumerable
                .Range(0, dimensions)
                .All(dimension => LeastLoad(dimension) <= type.CapacityIn(dimension) + Noise);
    }
}
