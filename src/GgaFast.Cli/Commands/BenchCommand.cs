using System.CommandLine;
using GgaFast.Cli.Benchmarking;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Experiments.Campaigns;
using GgaFast.Experiments.Charts;
using GgaFast.Experiments.Statistics;
using GgaFast.Formats;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class BenchCommand : Command
{
    private readonly Terminal terminal;
    private readonly BenchFlags flags = new();

    public BenchCommand(Terminal terminal)
        : base(
            "bench",
            "Repeat runs over files or folders, and tabulate them against the best-known values. "
                + "Each run's clock starts when its instance has been read."
        )
    {
        this.terminal = terminal;
        Add(flags.Instances);
        this.AddAll(flags.All);
        SetAction(parsed => flags.Search.WithRunner(parsed, terminal, runner => Run(parsed, runner)));
    }

    private int Run(ParseResult parsed, Runner runner)
    {
        string[] paths = Campaign.Instances(parsed.GetValue(flags.Instances)!);
        ILookup<string, string> outputs = OutputsByExtension(parsed, paths);
        var campaign = new CampaignFile(outputs[".csv"].FirstOrDefault());
        List<PlannedRun[]> groups = new CampaignPlanner(flags, parsed, terminal).Plan(paths, runner);
        PlannedRun[] own = [.. (parsed.GetValue(flags.Part) ?? Shard.Whole).Of(groups).SelectMany(group => group)];

        int left = new CampaignRunner(flags, parsed, terminal, runner, campaign).Run(own);
        if (left > 0)
            terminal.Say(
                $"interrupted with {left} runs left{(outputs.Contains(".csv") ? "; the same command resumes" : "")}"
            );

        // A shard with no runs still leaves its file, for whoever joins them.
        if (own.Length == 0 && parsed.GetValue(flags.Part) is not null)
            campaign.Save([]);

        List<TextTable> tables = [.. Summary.Tables(campaign.Runs)];
        if (parsed.GetValue(flags.Versus) is { Length: > 0 })
            tables.AddRange(Differences(groups, campaign));
        terminal.Out.Write(TextTable.Markdown(tables));
        foreach (string path in outputs[".html"])
            AtomicFile.Write(path, CampaignReport.Html(campaign.Runs));
        foreach (string path in outputs[".svg"])
            AtomicFile.Write(path, CampaignReport.Picture(campaign.Runs));

        HashSet<RunKey> keys = [.. own.Select(run => run.Key)];
        return campaign.Runs.Any(run => !run.Feasible && keys.Contains(run.Key))
            ? ExitCode.Incomplete
            : ExitCode.Success;
    }

    /// <summary>The paired differences over the groups that are done, whichever shard made them. Each rounding has its table.</summary>
    private static IEnumerable<TextTable> Differences(List<PlannedRun[]> groups, CampaignFile campaign)
    {
        Dictionary<RunKey, RunRecord> done = campaign.Runs.DistinctBy(run => run.Key).ToDictionary(run => run.Key);
        RunRecord[] runs =
        [
            .. groups
                .Where(group => group.All(run => done.ContainsKey(run.Key)))
                .SelectMany(group => group)
                .Select(run => done[run.Key]),
        ];
        return runs.GroupBy(Campaign.Convention)
            .Select(same => new PairedComparison(ResultFiles.OfRuns([.. same])).Table);
    }

    private ILookup<string, string> OutputsByExtension(ParseResult parsed, string[] instances)
    {
        string[] paths = parsed.GetValue(flags.Output) ?? [];
        ILookup<string, string> outputs = paths.ToLookup(path => Path.GetExtension(path).ToLowerInvariant());
        if (outputs.Any(kind => kind.Key is not (".csv" or ".html" or ".svg")) || outputs[".csv"].Count() > 1)
            throw new InputException("--output takes one .csv file, and any .html or .svg files");

        string?[] others = [parsed.GetValue(flags.BestKnown), parsed.GetValue(flags.Initial)];
        OutputFiles.Probe(paths, [.. instances, .. flags.Problem.Files(parsed), .. others.OfType<string>()]);
        return outputs;
    }
}
