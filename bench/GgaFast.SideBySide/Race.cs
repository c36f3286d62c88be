using System.Diagnostics;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;

namespace GgaFast.SideBySide;

/// <summary>Runs each solver as a process of its own, one after another on each instance, so that a noisy spell hits all alike.</summary>
internal sealed class Race(double seconds, int cores, Rounding rounding)
{
    private string Rule => rounding.ToString().ToLowerInvariant();

    public void Run(string[] instances, string[] peers, int runs, CampaignFile campaign)
    {
        Entrant[] entrants =
        [
            new("GgaFast", $"dotnet {Quote(typeof(Cli.Program).Assembly.Location)} solve {{instance}} --time-limit {{seconds}} --seed {{seed}} --output {{output}} --rounding {Rule} --threads {cores} --quiet", 1),
            .. peers.Select(peer => peer == OrTools.Command ? new Entrant("OR-Tools", $"dotnet {Quote(typeof(Race).Assembly.Location)} {peer} {{instance}} {{seconds}} {{seed}} {{output}} {Rule}", cores)
                : peer.Split('=', 2) is [var name, var command] ? new(name, command, cores) : throw new InputException($"--peer takes NAME=COMMAND or {OrTools.Command}, not '{peer}'")),
        ];
        foreach (var (run, path) in Enumerable.Range(1, runs).SelectMany(run => instances.Select(path => (run, path))))
        {
            var file = ProblemFile.Read(path, rounding);
            foreach (Entrant entrant in entrants)
            {
                var key = new RunKey(entrant.Name, Campaign.Describe(file, Objective.Distance, [$"time-limit={Figure.Of(seconds)}"]), cores, BestKnown.Identify(file.Problem), run);
                if (campaign.Has(key))
                    continue;
                RunRecord record = Measure(entrant, path, file, key);
                campaign.Add(record);
                Console.Error.WriteLine($"{file.Name}, {entrant.Name}: {(record.Feasible ? Figure.Of(record.Cost) : "no feasible plan")} after {Figure.Of(record.Seconds)} s");
            }
        }
    }

    private static string Quote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static PlanReport Judge(ProblemFile file, string path)
    {
        try
        {
            return Verifier.Verify(file.Problem, file.ReadPlan(path));
        }
        catch (InputException fault)
        {
            Console.Error.WriteLine(fault.Message);
            return Verifier.Verify(file.Problem, new([]));
        }
    }

    private RunRecord Measure(Entrant entrant, string path, ProblemFile file, RunKey key)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ggafast-race-");
        string[] plans = [.. Enumerable.Range(0, entrant.Copies).Select(copy => Path.Combine(folder.FullName, $"{copy}.sol"))];
        long began = Stopwatch.GetTimestamp();
        Process[] processes = [.. plans.Select((plan, copy) => Process.Start("sh", ["-c", "exec >/dev/null; " + entrant.Command
            .Replace("{instance}", Quote(path)).Replace("{output}", Quote(plan)).Replace("{seconds}", Figure.Of(seconds)).Replace("{seed}", $"{((key.Seed - 1) * entrant.Copies) + copy + 1}")]))];
        foreach (Process process in processes)
        {
            // A solver that overruns a little keeps its plan, and its true time is recorded.
            if (!process.WaitForExit(TimeSpan.FromSeconds(Math.Max(0, (1.2 * seconds) + 5 - Stopwatch.GetElapsedTime(began).TotalSeconds))))
                process.Kill(entireProcessTree: true);
            process.Dispose();
        }

        double spent = Stopwatch.GetElapsedTime(began).TotalSeconds;
        PlanReport best = plans.Select(plan => Judge(file, plan)).MinBy(report => (!report.Feasible, report.Cost))!;
        folder.Delete(recursive: true);
        return RunRecord.Of(key, file, Objective.Distance, best, spent, []) with { Backend = $"{entrant.Copies} processes" };
    }

    private sealed record Entrant(string Name, string Command, int Copies);
}
