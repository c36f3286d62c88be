using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;

namespace GgaFast.Tests.Core;

/// <summary>
/// A work budget gives the same plans everywhere, so these hold the search's quality without a clock. Each bound lies about three
/// standard errors over the mean gap of many seeds, so that other random draws pass and a broken operator does not.
/// </summary>
public class QualityTests
{
    [SkippableTheory]
    [InlineData("C101", 827.3)]
    [InlineData("C103", 826.3)]
    [InlineData("C104", 822.9)]
    public void A_clustered_Solomon_instance_reaches_its_optimum(string name, double optimum) =>
        Assert.Equal(
            optimum,
            Solver.Solve(Read($"solomon/{name}", Rounding.Dimacs), new() { Generations = 20 }).Cost,
            6
        );

    [SkippableTheory]
    [InlineData("solomon", "R101 R104 R108 R112 R202 R207 R211", 30, 0.32)]
    [InlineData("solomon", "RC101 RC104 RC106 RC108 RC202 RC205 RC208", 30, 0.1)]
    [InlineData("homberger", "R1_4_4 R2_4_7 RC1_4_2 RC2_4_5", 20, 1.25)]
    public void Scattered_and_mixed_instances_come_close_to_the_best_known(
        string folder,
        string names,
        int generations,
        double meanGap
    )
    {
        double Gap(string name, int seed)
        {
            Problem problem = Read($"{folder}/{name}", Rounding.Dimacs);
            PlanReport report = Solver.Solve(problem, new() { Generations = generations, Seed = seed });
            Assert.True(report.Feasible);
            return BestKnown.Of(problem, Objective.Distance)!.Gap(report.Cost, report.Vehicles)!.Value;
        }

        Assert.InRange(names.Split(' ').Average(name => (Gap(name, seed: 1) + Gap(name, seed: 2)) / 2), 0, meanGap);
    }

    [SkippableTheory]
    [InlineData("R101", 19)]
    [InlineData("R105", 14)]
    [InlineData("R202", 3)]
    [InlineData("RC103", 11)]
    [InlineData("RC204", 3)]
    public void The_fleet_objective_reaches_the_fewest_vehicles_known(string name, int vehicles)
    {
        PlanReport report = Solver.Solve(
            Read($"solomon/{name}", Rounding.Exact),
            new() { Generations = 20, Objective = Objective.Fleet }
        );
        Assert.Equal((true, vehicles), (report.Feasible, report.Vehicles));
    }

    private static Problem Read(string name, Rounding rounding) =>
        ProblemFile.Read(Files.Shared($"instances/{name}.txt"), rounding).Problem;
}
