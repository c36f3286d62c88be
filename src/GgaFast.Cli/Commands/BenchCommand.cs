using System.CommandLine;
using System.Diagnostics;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class BenchCommand : Command
{
    private const int PaperRuns = 30;

    private readonly Terminal terminal;
    private readonly Argument<string[]> instances = new("INSTANCE") { Description = "Files, or folders of .txt, .vrp and .vrptw files.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<int?> runs = Flags.Whole("--runs", 0, 1_000_000, "Runs for each instance, with seeds counted up from --seed. [default: 1; 30 for the paper's algorithm]");
    private readonly Option<string[]> output = Flags.Files("--output", "Repeatable. A .csv gets one row for each run, and is resumed if it exists. An .html gets all plots and tables, an .svg the plot of gap against time.");
    private readonly Option<string?> label = Flags.Text("--label", "NAME", "The method's name in the results. [default: the algorithm]");
    private readonly Option<double[]?> speedup = Flags.Numbers("--speedup", "THREADS,THREADS", "Repeat the campaign on each number of threads, for speedup and efficiency. Under MPI, repeat the command with other numbers of ranks.");
    private readonly Option<string?> initial = Flags.Text("--initial", "PLAN", "Start every run from this plan.");
    private readonly ProblemFlags problem = new();
    private readonly SearchFlags search = new();

    public BenchCommand(Terminal terminal)
        : base("bench", "Repeat runs over files or folders, and tabulate them against the best-known values. Each run's clock starts when its instance has been read.")
    {
        this.terminal = terminal;
        Add(instances);
        this.AddAll([runs, output, label, speedup, initial, .. search.All, .. problem.All]);
        SetAction(parsed => search.WithRunner(parsed, terminal, runner => Run(parsed, runner)));
    }

    private int Run(ParseResult parsed, Runner runner)
    {
        ILookup<string, string> outputs = (parsed.GetValue(output) ?? []).ToLookup(path => Path.GetExtension(path).ToLowerInvariant());
        if (outputs.Any(kind => kind.Key is not (".csv" or ".html" or ".svg")) || outputs[".csv"].Count() > 1)
            throw new InputException("--output takes one .csv file, and any .html or .svg files");
        double[] threads = parsed.Given(speedup) ?? [runner.Threads];
        if (threads.Any(count => !double.IsInteger(count) || count is < 1 or > SolveOptions.MostThreads) || ((runner is MpiRunner || search.SetsThreads(parsed)) && parsed.Given(speedup) is not null))
            throw new InputException($"--speedup takes numbers of threads from 1 to {SolveOptions.MostThreads}, and neither --threads nor --mpi");
        string[] paths = Campaign.Instances(parsed.GetValue(instances)!);
        SolveCommand.ProbeOutputs(outputs.SelectMany(kind => kind), [.. paths, .. problem.Files(parsed)]);
        var campaign = new CampaignFile(outputs[".csv"].FirstOrDefault());

        // Every instance is read before the first run, so that a bad file does not end a campaign after hours.
        SolveOptions options = search.Options(parsed);
        string method = parsed.GetValue(label) ?? options.Algorithm.ToString().ToLowerInvariant();
        List<(string Path, int Threads, RunKey Key)> planned = [];
        Dictionary<string, (string Path, ulong Whole)> seen = [];
        foreach (string path in paths)
        {
            ProblemFile file = problem.Read(path, parsed);
            string given = Campaign.Describe(file, options.Objective, [$"algorithm={options.Algorithm.ToString().ToLowerInvariant()}", .. search.Describe(parsed, [initial, .. problem.All])]), hash = BestKnown.Identify(file.Problem);
            if (!seen.TryAdd(hash + given, (path, Fingerprint.Of(file.Problem))) && seen[hash + given] is var twin)
            {
                terminal.Say(twin.Whole == Fingerprint.Of(file.Problem) ? $"note: {path} is the same instance as {twin.Path}, and is run once"
                    : throw new InputException($"{path} differs from {twin.Path} only in its number of vehicles, so a campaign takes them for one instance; run each under its own --label"));
                continue;
            }

            planned.AddRange(
                from run in Enumerable.Range(0, parsed.GetValue(runs) ?? (options.Algorithm == Algorithm.Paper ? PaperRuns : 1))
                from count in threads
                select (path, (int)count, new RunKey(method, given, (int)count * runner.Ranks, hash, options.Seed + run)));
        }

        planned = [.. planned.DistinctBy(run => run.Key)];
        if (planned.Exists(run => !campaign.Has(run.Key)))
            WarmUp.Finish(runner, options.Algorithm);
        bool quiet = parsed.GetValue(search.Quiet);
        int Work(Action<double, Func<string>>? draw)
        {
            foreach (var (index, (path, count, key)) in planned.Index().Where(run => !campaign.Has(run.Item.Key)).TakeWhile(_ => !runner.Interrupted))
            {
                runner.Threads = count;
                string place = $"run {index + 1} of {planned.Count}, {Path.GetFileNameWithoutExtension(path)}, seed {key.Seed}";
                RunRecord run = Measure(parsed, runner, path, key, new Observer(progress => draw?.Invoke((index + progress.Fraction) / planned.Count, () => place)));
                if (!runner.Interrupted)
                    campaign.Add(run);
                if (!runner.Interrupted && draw is null && !quiet)
                    terminal.Say($"{place}: {run.Vehicles} vehicles, cost {Figure.Of(run.Cost)}{(run.Gap is double gap ? $", gap {Figure.Of(gap)}%" : "")}{(run.Feasible ? "" : ", incomplete")}");
            }

            return planned.Count(run => !campaign.Has(run.Key));
        }

        int left = terminal.IsLive && !quiet ? LiveProgress.Show(terminal, Work) : Work(null);
        if (left > 0)
            terminal.Say($"interrupted with {left} runs left{(outputs.Contains(".csv") ? "; the same command resumes" : "")}");
        terminal.Out.Write(string.Join('\n', Summary.Tables(campaign.Runs).Select(table => table.Markdown())));
        foreach (string path in outputs[".html"])
            AtomicFile.Write(path, CampaignReport.Html(campaign.Runs));
        foreach (string path in outputs[".svg"])
            AtomicFile.Write(path, CampaignReport.Picture(campaign.Runs));
        return campaign.Runs.TrueForAll(run => run.Feasible || !planned.Exists(each => each.Key == run.Key)) ? ExitCode.Success : ExitCode.Incomplete;
    }

    private RunRecord Measure(ParseResult parsed, Runner runner, string path, RunKey key, Observer observer)
    {
        ProblemFile file = problem.Read(path, parsed);
        Plan? start = parsed.GetValue(initial) is { } plan ? PlanReader.Read(problem.Open(plan, parsed), file, lenient: true) : file.InitialPlan;
        SolveOptions options = search.Options(parsed) with { Seed = key.Seed, InitialPlan = start };
        long began = Stopwatch.GetTimestamp();
        var (report, statistics) = runner.Solve(file.Problem, options, search.Settings(parsed), "", observer);
        return RunRecord.Of(key, file, options.Objective, report, Stopwatch.GetElapsedTime(began).TotalSeconds, statistics.Convergence) with
        {
            MovesPerSecond = Math.Round(statistics.MovesPerSecond),
            Backend = runner.Backend.Description,
        };
    }
}
