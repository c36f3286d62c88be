using System.Diagnostics;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.SideBySide;

/// <summary>Runs each solver as a process of its own, one after another on each instance, so that a noisy spell hits all alike.</summary>
internal sealed class Race(double seconds, int cores, Rounding rounding)
{
    private string Rule => rounding.ToString().ToLowerInvariant();

    public void Run(string[] instances, string[] peers, int runs, CampaignFile campaign)
    {
        string solve =
            $"dotnet {Quote(typeof(Cli.Program).Assembly.Location)} solve {{instance}} --output {{output}} --quiet";
        string options = $"--time-limit {{seconds}} --seed {{seed}} --rounding {Rule} --threads {cores}";
        Entrant[] entrants = [new("GgaFast", $"{solve} {options}", Copies: 1), .. peers.Select(Peer)];
        foreach (var (run, path) in Enumerable.Range(1, runs).SelectMany(run => instances.Select(path => (run, path))))
        {
            ParsedProblem file = ProblemFile.Read(path, rounding).Parsed;
            foreach (Entrant entrant in entrants)
            {
                var key = new RunKey(
                    entrant.Name,
                    Campaign.Describe(file, Objective.Distance, [$"time-limit={NumberText.Of(seconds)}"]),
                    cores,
                    BestKnown.Identify(file.Problem),
                    run
                );
                if (campaign.Has(key))
                    continue;
                RunRecord record = Measure(entrant, path, file, key);
                campaign.Add(record);
                string result = record.Feasible ? NumberText.Of(record.Cost) : "no feasible plan";
                Console.Error.WriteLine(
                    $"{file.Name}, {entrant.Name}: {result} after {NumberText.Of(record.Seconds)} s"
                );
            }
        }
    }

    private static string Quote(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private static PlanReport Judge(ParsedProblem file, string path)
    {
        try
        {
            return Verifier.Verify(file.Problem, PlanReader.Read(Source.Open(path), file, lenient: false));
        }
        catch (InputException fault)
        {
            Console.Error.WriteLine(fault.Message);
            return Verifier.Verify(file.Problem, new([]));
        }
    }

    private Entrant Peer(string peer)
    {
        string self = Quote(typeof(Race).Assembly.Location);
        if (peer == OrTools.Command)
            return new("OR-Tools", $"dotnet {self} {peer} {{instance}} {{seconds}} {{seed}} {{output}} {Rule}", cores);
        if (peer.Split('=', 2) is not [var name, var command])
            throw new InputException($"--peer takes NAME=COMMAND or {OrTools.Command}, not '{peer}'");
        return new(name, command, cores);
    }

    private Process Start(Entrant entrant, string instance, string plan, long seed)
    {
        string command = entrant
            .Command.Replace("{instance}", Quote(instance))
            .Replace("{output}", Quote(plan))
            .Replace("{seconds}", NumberText.Of(seconds))
            .Replace("{seed}", $"{seed}");
        return Process.Start("sh", ["-c", $"exec >/dev/null; {command}"]);
    }

    private RunRecord Measure(Entrant entrant, string path, ParsedProblem file, RunKey key)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("ggafast-race-");
        string[] plans =
        [
            .. Enumerable.Range(0, entrant.Copies).Select(copy => Path.Combine(folder.FullName, $"{copy}.sol")),
        ];
        long began = Stopwatch.GetTimestamp();
        long firstSeed = ((key.Seed - 1) * entrant.Copies) + 1;
        Process[] processes = [.. plans.Select((plan, copy) => Start(entrant, path, plan, firstSeed + copy))];
        foreach (Process process in processes)
        {
            // A solver that overruns a little keeps its plan, and its true time is recorded.
            if (
                !process.WaitForExit(
                    TimeSpan.FromSeconds(
                        Math.Max(0, (1.2 * seconds) + 5 - Stopwatch.GetElapsedTime(began).TotalSeconds)
                    )
                )
            )
                process.Kill(entireProcessTree: true);
            process.Dispose();
        }

        double spent = Stopwatch.GetElapsedTime(began).TotalSeconds;
        PlanReport best = plans.Select(plan => Judge(file, plan)).MinBy(report => (!report.Feasible, report.Cost))!;
        folder.Delete(recursive: true);
        return RunRecord.Of(key, file, Objective.Distance, best, spent, []) with
        {
            Backend = $"{entrant.Copies} processes",
        };
    }

    private sealed record Entrant(string Name, string Command, int Copies);
}
