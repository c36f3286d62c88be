using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Experiments.Campaigns;
using GgaFast.Experiments.Charts;
using GgaFast.Experiments.Reproduction;
using GgaFast.Formats;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Text;
using GgaFast.Parameters;

namespace GgaFast.Cli.Commands;

internal sealed class ReproduceCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> folder = new("FOLDER")
    {
        Description = "Holds C101 to C109 and C1_10_1 to C1_10_10, at any depth, as .txt or .vrp files.",
    };
    private readonly Option<string> output = new("--output")
    {
        HelpName = "FILE.html",
        Description = "The page. The runs are kept in a .csv file beside it, from which the same command resumes.",
        Required = true,
    };
    private readonly Option<bool> quick = Flags.Switch("--quick", "Three minutes instead of an hour.");

    public ReproduceCommand(Terminal terminal)
        : base("reproduce", "Run the paper's experiments, and write a page with the published figures beside ours.")
    {
        this.terminal = terminal;
        Add(folder);
        this.AddAll(output, quick);
        SetAction(parsed => Terminal.Interruptible(token => Run(parsed, token)));
    }

    private static RunRecord Measure(PlannedRun run, Runner runner)
    {
        runner.Threads = run.Key.Workers;
        SolveOptions options = run.Experiment.Options with
        {
            Seed = run.Key.Seed,
            Parameters = new Dictionary<string, double> { [PaperParameters.Rounds.Name] = run.Experiment.Rounds },
        };
        return MeasuredRun.Of(runner, FileRequest.Of(run.File, options), run.Key).Record with
        {
            Instance = run.Instance,
        };
    }

    private static IEnumerable<PlannedRun> Plan(Experiment experiment, Dictionary<string, string> paths)
    {
        foreach (string instance in experiment.Instances.Where(paths.ContainsKey))
        {
            ParsedProblem file = ProblemReader.Read(
                Source.Open(paths[instance]),
                new() { Rounding = experiment.Rounding }
            );
            string hash = BestKnown.Identify(file.Problem);
            foreach (int threads in experiment.Threads)
            {
                for (int seed = 1; seed <= experiment.Runs; seed++)
                    yield return new(
                        experiment,
                        instance,
                        file,
                        new(experiment.Name, experiment.Settings, threads, hash, seed)
                    );
            }
        }
    }

    private int Run(ParseResult parsed, CancellationToken token)
    {
        string page = parsed.GetValue(output)!;
        if (!Path.GetExtension(page).Equals(".html", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"{page}: --output takes an .html file");

        Experiment[] experiments = Experiment.All(parsed.GetValue(quick));
        Dictionary<string, string> paths = Find(
            parsed.GetValue(folder)!,
            [.. experiments.SelectMany(each => each.Instances).Distinct()]
        );
        PlannedRun[] planned = [.. experiments.SelectMany(experiment => Plan(experiment, paths))];
        OutputFiles.Probe([page], paths.Values);
        var campaign = new CampaignFile(Path.ChangeExtension(page, ".csv"));
        RunAll([.. planned.Where(run => !campaign.Has(run.Key))], campaign, token);

        var result = new ReproductionPage(campaign.Runs.FindAll(run => planned.Any(each => each.Key == run.Key)));
        terminal.Out.Write(TextTable.Markdown(result.Tables));
        AtomicFile.Write(page, result.Html());
        return ExitCode.Success;
    }

    private void RunAll(PlannedRun[] runs, CampaignFile campaign, CancellationToken token)
    {
        using var runner = new Runner(new("simd", Device: null, Threads: 1), token);
        WarmUp.Finish(runner, Algorithm.Paper);
        foreach (var (index, run) in runs.Index())
        {
            RunRecord record = Measure(run, runner);
            if (runner.Interrupted)
            {
                terminal.Say($"interrupted with {runs.Length - index} runs left; the same command resumes");
                return;
            }

            campaign.Add(record);
            string outcome = $"{record.Vehicles} vehicles, distance {NumberText.Of(record.Cost)}";
            terminal.Say($"run {index + 1} of {runs.Length}, {run.Experiment.Name}, {run.Instance}: {outcome}");
        }
    }

    /// <summary>The file of each instance that is there. Solomon's format goes first, since it states the fleet.</summary>
    private Dictionary<string, string> Find(string root, string[] instances)
    {
        if (!Directory.Exists(root))
            throw new InputException($"{root}: there is no such folder");

        static string NameOf(string path) => Path.GetFileNameWithoutExtension(path).ToUpperInvariant();
        Dictionary<string, string> paths = Directory
            .EnumerateFiles(root, "*", new EnumerationOptions { RecurseSubdirectories = true })
            .Where(path =>
                instances.Contains(NameOf(path)) && Path.GetExtension(path).ToUpperInvariant() is ".TXT" or ".VRP"
            )
            .OrderBy(path => Path.GetExtension(path).ToUpperInvariant(), StringComparer.Ordinal)
            .ThenBy(path => path, StringComparer.Ordinal)
            .DistinctBy(NameOf)
            .ToDictionary(NameOf);
        if (paths.Count == 0)
            throw new InputException(
                $"{root}: it holds none of the paper's instances, C101 to C109 and C1_10_1 to C1_10_10"
            );
        if (paths.Count < instances.Length)
            terminal.Say(
                $"{Findings.WarningMark}{root}: these are missing, and left out: {string.Join(", ", instances.Except(paths.Keys))}"
            );
        return paths;
    }

    private sealed record PlannedRun(Experiment Experiment, string Instance, ParsedProblem File, RunKey Key);
}
