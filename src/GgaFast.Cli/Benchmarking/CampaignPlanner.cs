using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Description;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Benchmarking;

/// <summary>An instance of a campaign.</summary>
/// <param name="Path">Its file.</param>
/// <param name="Rounding">That of its best-known value, which holds without --rounding.</param>
/// <param name="Goal">What its runs are measured against.</param>
internal sealed record PlannedInstance(string Path, Rounding? Rounding, Goal Goal);

internal sealed record PlannedRun(PlannedInstance Instance, SolveOptions Options, int Threads, RunKey Key);

/// <summary>
/// Lists the runs that the flags ask for. Every instance is read here, before the first run, so that a bad file does not end a campaign
/// after hours.
/// </summary>
internal sealed class CampaignPlanner(BenchFlags flags, ParseResult parsed, Terminal terminal)
{
    private const int PaperRuns = 30;

    private readonly SolveOptions options = flags.Search.Options(parsed);
    private readonly BestKnownTable? table = parsed.GetValue(flags.BestKnown) is { } path
        ? new(flags.Problem.Open(path, parsed))
        : null;
    private readonly Dictionary<string, (string Path, ulong Fingerprint)> seen = [];

    /// <summary>A group for each instance and seed: its runs are to be compared, and so are made one after the other.</summary>
    public List<PlannedRun[]> Plan(string[] paths, Runner runner)
    {
        int[] threads = ThreadCounts(runner);
        string algorithm = options.Algorithm.ToString().ToLowerInvariant();
        string method = parsed.GetValue(flags.Label) ?? algorithm;
        (SolveOptions Options, string[] Recorded)[] settings =
        [
            .. Settings().Select(each => (each, Record(each, algorithm))),
        ];
        int seeds = parsed.GetValue(flags.Runs) ?? (options.Algorithm == Algorithm.Paper ? PaperRuns : 1);

        List<PlannedRun[]> groups = [];
        foreach (string path in paths)
        {
            BestKnownRow? row = table?.Find(path);
            ParsedProblem file = flags.Problem.Read(path, parsed, row?.Rounding);
            string hash = BestKnown.Identify(file.Problem);
            if (IsTwin(path, file, hash))
                continue;

            var instance = new PlannedInstance(path, row?.Rounding, GoalOf(path, file, row));
            IEnumerable<PlannedRun> RunsOf(long seed) =>
                from setting in settings
                from count in threads
                let described = Campaign.Describe(file, options.Objective, setting.Recorded)
                select new PlannedRun(
                    instance,
                    setting.Options with
                    {
                        Seed = seed,
                    },
                    count,
                    new(method, described, count * runner.Ranks, hash, seed)
                );
            groups.AddRange(Enumerable.Range(0, seeds).Select(run => RunsOf(options.Seed + run).ToArray()));
        }

        return groups;
    }

    private string[] Record(SolveOptions setting, string algorithm) =>
        [$"algorithm={algorithm}", .. RecordedSettings.Of(parsed, setting)];

    /// <summary>The options of the flags, and then those of --versus.</summary>
    private SolveOptions[] Settings()
    {
        Dictionary<string, double> changes = ParameterOptions.ParseSettings(
            parsed.GetValue(flags.Versus) ?? [],
            flags.Versus.Name
        );
        if (changes.Count == 0)
            return [options];

        SolveOptions second = options with
        {
            Parameters = changes.UnionBy(options.Parameters, each => each.Key).ToDictionary(),
        };
        if (RecordedSettings.Of(parsed, second).SequenceEqual(RecordedSettings.Of(parsed, options)))
            throw new InputException("--versus gives the values that the runs have anyway");
        return [options, second];
    }

    private int[] ThreadCounts(Runner runner)
    {
        if (parsed.Given(flags.Speedup) is not { } counts)
            return [runner.Threads];
        bool areValid = counts.All(count => double.IsInteger(count) && count is >= 1 and <= SolveOptions.MostThreads);
        if (!areValid || runner is MpiRunner || flags.Search.SetsThreads(parsed))
            throw new InputException(
                $"--speedup takes numbers of threads from 1 to {SolveOptions.MostThreads}, and neither --threads nor --mpi"
            );
        return [.. counts.Select(count => (int)count).Distinct()];
    }

    private bool IsTwin(string path, ParsedProblem file, string hash)
    {
        ulong fingerprint = Fingerprint.Of(file.Problem);
        if (seen.TryAdd(hash + file.RoundingName, (path, fingerprint)))
            return false;

        var twin = seen[hash + file.RoundingName];
        if (twin.Fingerprint != fingerprint)
            throw new InputException(
                $"{path} differs from {twin.Path} only in its number of vehicles, "
                    + "so a campaign takes them for one instance; run each under its own --label"
            );
        terminal.Note([$"{path} is the same instance as {twin.Path}, and is run once"]);
        return true;
    }

    /// <summary>The user's table goes before the values that this program carries.</summary>
    private Goal GoalOf(string path, ParsedProblem file, BestKnownRow? row)
    {
        Travel travel = file.Problem.Travel;
        bool isRoundedAlike =
            row?.Rounding is not { } rounding || !travel.IsEuclidean || travel.Rule == ArcRounding.Of(rounding);
        BestKnown? best = (isRoundedAlike ? row?.For(options.Objective) : null)
            ?? BestKnown.Of(file.Problem, options.Objective);
        double? target = parsed.GetValue(flags.Target);
        if (best is not null || (table is null && target is null))
            return new(best, target);

        string lack = $"{path} has no best-known value under the rounding {file.RoundingName}";
        if (table is not null)
            lack = row is null ? $"{table.Name} has no row for {path}" : $"{lack}: that of {table.Name} is for another";
        if (target is not null)
            throw new InputException($"{lack}, and --target needs one; give it by --best-known");
        terminal.Say($"{Findings.WarningMark}{lack}, so its runs have no gap");
        return new(Best: null);
    }
}
