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
            Assert.NotEmpty(Verifier.Verify(file.Problem, Broken(plan, folder)).Violations);
        }
    }

    /// <summary>Deliveries before their pickups, trips without their reloads, or all loads on one vehicle.</summary>
    private static Plan Broken(Plan plan, string folder) =>
        folder switch
        {
            "pairs" => new(plan.Routes.Select(route => new Route(route.Customers.Reverse()))),
            "trips" => new(plan.Routes.Select(route => new Route(route.Customers))),
            _ => new([new Route(plan.Routes.SelectMany(route => route.Customers))]),
        };
}
