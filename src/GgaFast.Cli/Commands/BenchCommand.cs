using System.CommandLine;
using System.Diagnostics;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Description;
using GgaFast.Experiments.Campaigns;
using GgaFast.Experiments.Charts;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class BenchCommand : Command
{
    private const int PaperRuns = 30;

    private readonly Terminal terminal;
    private readonly Argument<string[]> instances = new("INSTANCE")
    {
        Description = "Files, or folders of .txt, .vrp and .vrptw files.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<int?> runs = Flags.Whole(
        "--runs",
        0,
        1_000_000,
        "Runs for each instance, with seeds counted up from --seed. [default: 1; 30 for the paper's algorithm]"
    );
    private readonly Option<string[]> output = Flags.Files(
        "--output",
        "Repeatable. A .csv gets one row for each run, and is resumed if it exists. "
            + "An .html gets all plots and tables, an .svg the plot of gap against time."
    );
    private readonly Option<string?> label = Flags.Text(
        "--label",
        "NAME",
        "The method's name in the results. [default: the algorithm]"
    );
    private readonly Option<double[]?> speedup = Flags.Numbers(
        "--speedup",
        "THREADS,THREADS",
        "Repeat the campaign on each number of threads, for speedup and efficiency. Under MPI, "
            + "repeat the command with other numbers of ranks."
    );
    private readonly Option<string?> initial = Flags.Text("--initial", "PLAN", "Start every run from this plan.");
    private readonly ProblemFlags problem = new();
    private readonly SearchFlags search = new();

    public BenchCommand(Terminal terminal)
        : base(
            "bench",
            "Repeat runs over files or folders, and tabulate them against the best-known values. "
                + "Each run's clock starts when its instance has been read."
        )
    {
        this.terminal = terminal;
        Add(instances);
        this.AddAll([runs, output, label, speedup, initial, .. search.All, .. problem.All]);
        SetAction(parsed => search.WithRunner(parsed, terminal, runner => Run(parsed, runner)));
    }

    private int Run(ParseResult parsed, Runner runner)
    {
        ILookup<string, string> outputs = (parsed.GetValue(output) ?? []).ToLookup(path =>
            Path.GetExtension(path).ToLowerInvariant()
        );
        if (outputs.Any(kind => kind.Key is not (".csv" or ".html" or ".svg")) || outputs[".csv"].Count() > 1)
            throw new InputException("--output takes one .csv file, and any .html or .svg files");
        int[] threads = ThreadCounts(parsed, runner);
        string[] paths = Campaign.Instances(parsed.GetValue(instances)!);
        OutputFiles.Probe(outputs.SelectMany(kind => kind), [.. paths, .. problem.Files(parsed)]);
        var campaign = new CampaignFile(outputs[".csv"].FirstOrDefault());

        PlannedRun[] planned = [.. Plan(parsed, paths, threads, runner.Ranks).DistinctBy(run => run.Key)];
        if (planned.Any(run => !campaign.Has(run.Key)))
            WarmUp.Finish(runner, search.Options(parsed).Algorithm);
        int left = LiveProgress.Show(terminal, !parsed.GetValue(search.Quiet), draw =>
            RunAll(parsed, runner, planned, campaign, draw)
        );
        if (left > 0)
            terminal.Say(
                $"interrupted with {left} runs left{(outputs.Contains(".csv") ? "; the same command resumes" : "")}"
            );

        terminal.Out.Write(TextTable.Markdown(Summary.Tables(campaign.Runs)));
        foreach (string path in outputs[".html"])
            AtomicFile.Write(path, CampaignReport.Html(campaign.Runs));
        foreach (string path in outputs[".svg"])
            AtomicFile.Write(path, CampaignReport.Picture(campaign.Runs));
        bool anyIncomplete = campaign.Runs.Any(run => !run.Feasible && planned.Any(each => each.Key == run.Key));
        return anyIncomplete ? ExitCode.Incomplete : ExitCode.Success;
    }

    private int[] ThreadCounts(ParseResult parsed, Runner runner)
    {
        if (parsed.Given(speedup) is not { } counts)
            return [runner.Threads];
        bool areValid = counts.All(count => double.IsInteger(count) && count is >= 1 and <= SolveOptions.MostThreads);
        if (!areValid || runner is MpiRunner || search.SetsThreads(parsed))
            throw new InputException(
                $"--speedup takes numbers of threads from 1 to {SolveOptions.MostThreads}, and neither --threads nor --mpi"
            );
        return Array.ConvertAll(counts, count => (int)count);
    }

    /// <summary>Every instance is read before the first run, so that a bad file does not end a campaign after hours.</summary>
    private IEnumerable<PlannedRun> Plan(ParseResult parsed, string[] paths, int[] threads, int ranks)
    {
        SolveOptions options = search.Options(parsed);
        string algorithm = options.Algorithm.ToString().ToLowerInvariant();
        string method = parsed.GetValue(label) ?? algorithm;
        string[] settings = [$"algorithm={algorithm}", .. search.Describe(parsed, [initial, .. problem.All])];
        int runsEach = parsed.GetValue(runs) ?? (options.Algorithm == Algorithm.Paper ? PaperRuns : 1);
        Dictionary<string, (string Path, ulong Fingerprint)> seen = [];
        foreach (string path in paths)
        {
            ParsedProblem file = problem.Read(path, parsed);
            string described = Campaign.Describe(file, options.Objective, settings);
            string hash = BestKnown.Identify(file.Problem);
            ulong fingerprint = Fingerprint.Of(file.Problem);
            if (seen.TryGetValue(hash + described, out var twin))
            {
                NoteTwin(path, twin.Path, twin.Fingerprint == fingerprint);
                continue;
            }

            seen[hash + described] = (path, fingerprint);
            for (int run = 0; run < runsEach; run++)
            {
                foreach (int count in threads)
                    yield return new(path, count, new(method, described, count * ranks, hash, options.Seed + run));
            }
        }
    }

    private void NoteTwin(string path, string twin, bool isSame)
    {
        if (!isSame)
            throw new InputException(
                $"{path} differs from {twin} only in its number of vehicles, "
                    + "so a campaign takes them for one instance; run each under its own --label"
            );
        terminal.Note([$"{path} is the same instance as {twin}, and is run once"]);
    }

    /// <summary>Returns how many runs are left undone.</summary>
    private int RunAll(
        ParseResult parsed,
        Runner runner,
        PlannedRun[] planned,
        CampaignFile campaign,
        DrawProgress? draw
    )
    {
        foreach (var (index, run) in planned.Index())
        {
            if (campaign.Has(run.Key) || runner.Interrupted)
                continue;
            string place =
                $"run {index + 1} of {planned.Length}, {Path.GetFileNameWithoutExtension(run.Path)}, seed {run.Key.Seed}";
            var observer = new Observer(progress =>
                draw?.Invoke((index + progress.Fraction) / planned.Length, () => place)
            );
            RunRecord record = Measure(parsed, runner, run, observer);
            if (runner.Interrupted)
                break;
            campaign.Add(record);
            if (draw is null && !parsed.GetValue(search.Quiet))
                terminal.Say($"{place}: {Outcome(record)}");
        }

        return planned.Count(run => !campaign.Has(run.Key));
    }

    private static string Outcome(RunRecord run)
    {
        string gap = run.Gap is double percent ? $", gap {NumberText.Of(percent)}%" : "";
        return $"{run.Vehicles} vehicles, cost {NumberText.Of(run.Cost)}{gap}{(run.Feasible ? "" : ", incomplete")}";
    }

    private RunRecord Measure(ParseResult parsed, Runner runner, PlannedRun run, Observer observer)
    {
        ParsedProblem file = problem.Read(run.Path, parsed);
        Plan? start = parsed.GetValue(initial) is { } plan
            ? PlanReader.Read(problem.Open(plan, parsed), file, lenient: true)
            : file.InitialPlan;
        SolveOptions options = search.Options(parsed) with { Seed = run.Key.Seed, InitialPlan = start };
        runner.Threads = run.Threads;
        long began = Stopwatch.GetTimestamp();
        var (report, statistics) = runner.Solve(file.Problem, options, search.Settings(parsed), observer);
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        return RunRecord.Of(run.Key, file, options.Objective, report, seconds, statistics.Convergence) with
        {
            MovesPerSecond = Math.Round(statistics.MovesPerSecond),
            Backend = runner.Processor.Description,
        };
    }

    private sealed record PlannedRun(string Path, int Threads, RunKey Key);
}
