namespace GgaFast.Tests.Support;

/// <summary>Adds allowed and preferred vehicles, groups, stops that follow others, and first and last stops to any problem.</summary>
internal static class Promises
{
    public static Problem Day(int customers, int seed) =>
        On(seed % 2 == 0 ? Days.Steady(customers, seed) : Problems.Mixed(customers, seed), seed);

    /// <summary>A promise that contradicts the others is passed over.</summary>
    public static Problem On(Problem problem, int seed)
    {
        var random = new Random(seed + 2);
        int count = problem.Customers.Count;
        string AnyVehicle() => problem.VehicleTypes[random.Next(problem.VehicleTypes.Count)].Id;
        Func<Customer, Customer>[] promises =
        [
            stop => stop with { AllowedVehicles = [AnyVehicle(), AnyVehicle()] },
            stop =>
                stop with
                {
                    PreferredVehicle = AnyVehicle(),
                    PreferenceCost = random.Next(4) == 0 ? null : random.Next(60),
                },
            stop => stop with { Group = $"g{random.Next(1 + (count / 12))}" },
            stop => stop with { After = problem.Customers[random.Next(count)].Id },
            stop => stop with { Position = random.Next(2) == 0 ? RoutePosition.First : RoutePosition.Last },
        ];
        for (int made = 0; made < 3 + (count / 2); made++)
        {
            Customer[] stops = [.. problem.Customers];
            int chosen = random.Next(count);
            stops[chosen] = promises[random.Next(promises.Length)](stops[chosen]);
            Record.Exception(() => problem = new(problem.Travel, stops, problem.VehicleTypes));
        }

        return problem;
    }
}
