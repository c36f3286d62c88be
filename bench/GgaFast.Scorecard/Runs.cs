using System.Diagnostics;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;

namespace GgaFast.Scorecard;

/// <summary>Runs a build as a process of its own, unless the campaign has that run already.</summary>
internal sealed class Runs(string baseline, CampaignFile campaign)
{
    public RunRecord Get(Instance instance, Trial trial, int seed)
    {
        string options = Campaign.Describe(instance.File.Parsed, instance.Set.Objective, []);
        var key = new RunKey(trial.ToString(), options, Environment.ProcessorCount, instance.Hash, seed);
        if (campaign.Runs.Find(run => run.Key == key) is { } done)
            return done;

        long began = Stopwatch.GetTimestamp();
        PlanReport report = Solve(instance, trial, seed);
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        RunRecord record = RunRecord.Of(key, instance.File.Parsed, instance.Set.Objective, report, seconds, []) with
        {
            Best = instance.Best,
        };
        campaign.Add(record);
        Console.Error.WriteLine(
            $"{record.Instance}, {trial}, seed {seed}: {record.Vehicles} vehicles, cost {NumberText.Of(record.Cost)}"
        );
        return record;
    }

    private PlanReport Solve(Instance instance, Trial trial, int seed)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ggafast-scorecard-");
        try
        {
            string plan = Path.Combine(folder.FullName, "plan.json");
            string[] command = Command(instance, trial, seed, plan);
            using Process solver = Process.Start(
                new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true }
            )!;
            solver.StandardOutput.BaseStream.CopyTo(Stream.Null);
            solver.WaitForExit();
            if (!File.Exists(plan))
                throw new InputException($"{instance.Path}: {trial} gave no plan");
            return Verifier.Verify(instance.File.Problem, instance.File.ReadPlan(plan));
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private string[] Command(Instance instance, Trial trial, int seed, string plan)
    {
        string build = trial.IsBaseline ? baseline : typeof(Cli.Program).Assembly.Location;
        string[] stopper = trial.StoppedAt is double stop ? ["timeout", NumberText.Of(stop)] : [];
        string[] rounding = instance.Set.Rounding is { } rule ? ["--rounding", rule.ToString()] : [];
        string[] budget = ["--time-limit", NumberText.Of(trial.Seconds), "--seed", NumberText.Of(seed)];
        string[] goal = ["--objective", instance.Set.Objective.ToString(), "--output", plan, "--quiet"];
        return [.. stopper, "dotnet", build, "solve", instance.Path, .. rounding, .. budget, .. goal];
    }
}
