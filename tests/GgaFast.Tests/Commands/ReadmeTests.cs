using System.Text.RegularExpressions;

namespace GgaFast.Tests.Commands;

public class ReadmeTests
{
    [Fact]
    public void The_library_example_is_this_code()
    {
        // example
        var travel = Travel.Euclidean([new(0, 0), new(3, 4), new(6, 8), new(-5, 0)]);
        Customer[] customers = [new("a", 1) { Demand = [4], Window = new(0, 10) }, new("b", 2) { Demand = [5] }, new("c", 3) { Demand = [7] }];
        var problem = new Problem(travel, customers, [new VehicleType("van") { Capacity = [10] }]);
        PlanReport best = Solver.Solve(problem, new() { TimeLimit = TimeSpan.FromSeconds(1) });
        Console.WriteLine($"{best.Vehicles} vehicles drive {best.Distance}");
        // end

        Assert.Equal((2, 30), (best.Vehicles, best.Distance));
        string source = File.ReadAllText(Path.Combine(Files.Root, "tests", "GgaFast.Tests", "Commands", "ReadmeTests.cs"));
        string example = Regex.Match(source, "(?s)// example\n(.*?) *// end").Groups[1].Value.Replace("        ", "", StringComparison.Ordinal);
        Assert.Contains($"using GgaFast;\n\n{example}```", File.ReadAllText(Path.Combine(Files.Root, "README.md")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_sample_day_is_planned_whole() =>
        Assert.Contains("\"feasible\": true", Tool.Run("solve", Files.Sample("stops.csv"), "--fleet", Files.Sample("fleet.csv"), "--speed", "25", "--generations", "5", "--format", "json").Success, StringComparison.Ordinal);
}
