using System.Globalization;
using GgaFast.Formats;

namespace GgaFast.Tests.Core.Verification;

public class PublishedDayPlansTests
{
    [SkippableTheory]
    [InlineData("pairs")]
    [InlineData("trips")]
    [InlineData("pickups")]
    public void Each_passes_at_its_cost_and_fails_once_a_rule_is_broken(string folder)
    {
        string root = Files.Shared($"instances/{folder}");
        string[][] known = [.. File.ReadLines($"{root}/best-known.tsv").Skip(1).Select(line => line.Split('\t'))];
        string[][] withPlans = Array.FindAll(known, row => File.Exists($"{root}/{row[0]}.sol"));
        Assert.NotEmpty(withPlans);
        foreach (string[] row in withPlans)
        {
            string planPath = Path.GetFullPath($"{root}/{row[0]}.sol");
            string path = Directory
                .GetFiles(Path.GetDirectoryName(planPath)!, $"{Path.GetFileName(row[0])}.*")
                .Single(file => file != planPath);
            ProblemFile file = ProblemFile.Load(path, new() { Rounding = row[3] == "dimacs" ? Rounding.Dimacs : null });
            Plan plan = file.ReadPlan(planPath);
            PlanReport report = Verifier.Verify(file.Problem, plan);
            Assert.Empty(report.Violations);
            Assert.Equal(double.Parse(row[2], CultureInfo.InvariantCulture), report.Cost, 0.02);
            foreach ((Plan broken, ViolationKind kind) in Broken(plan, folder))
                Assert.Contains(Verifier.Verify(file.Problem, broken).Violations, found => found.Kind == kind);
            foreach ((Problem stricter, ViolationKind kind) in Stricter(file.Problem, report, folder))
                Assert.Contains(Verifier.Verify(stricter, plan).Violations, found => found.Kind == kind);
        }
    }

    private static IEnumerable<(Plan, ViolationKind)> Broken(Plan plan, string folder)
    {
        yield return (new(plan.Routes.Skip(1)), ViolationKind.Missing);
        if (folder == "pairs")
            yield return (
                new(plan.Routes.Select(route => new Route(route.Customers.Reverse()))),
                ViolationKind.BrokenPair
            );
        if (folder == "trips")
            yield return (new(plan.Routes.Select(route => new Route(route.Customers))), ViolationKind.Overloaded);
    }

    /// <summary>The problem with one rule drawn so tight that the plan breaks it.</summary>
    private static IEnumerable<(Problem, ViolationKind)> Stricter(Problem problem, PlanReport report, string folder)
    {
        Problem WithFleet(Func<VehicleType, VehicleType> change) =>
            new(problem.Travel, problem.Customers, problem.VehicleTypes.Select(change));

        Problem WithStops(Func<Customer, Customer> change) =>
            new(problem.Travel, problem.Customers.Select(change), problem.VehicleTypes);

        yield return (WithFleet(type => type with { Capacity = [1] }), ViolationKind.Overloaded);
        yield return (WithFleet(type => type with { Count = report.Vehicles - 1 }), ViolationKind.TooManyVehicles);
        yield return (WithStops(stop => stop with { Window = new(0, 0) }), ViolationKind.Late);
        if (folder != "trips")
            yield break;
        yield return (WithFleet(type => type with { MaxReloads = 0 }), ViolationKind.TooManyReloads);
        yield return (WithStops(stop => stop with { ReleaseTime = stop.Window.End }), ViolationKind.Late);
    }
}
