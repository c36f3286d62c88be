using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats.Requests;

namespace GgaFast.Cli.Benchmarking;

/// <summary>The flags of <c>ggafast bench</c>.</summary>
internal sealed class BenchFlags
{
    public Argument<string[]> Instances { get; } =
        new("INSTANCE")
        {
            Description = "Files, or folders of .txt and .vrp files and the like.",
            Arity = ArgumentArity.OneOrMore,
        };

    public Option<int?> Runs { get; } =
        Flags.Whole(
            "--runs",
            0,
            1_000_000,
            "Runs for each instance, with seeds counted up from --seed. [default: 1; 30 for the paper's algorithm]"
        );

    public Option<string[]> Output { get; } =
        Flags.Files(
            "--output",
            "Repeatable. A .csv gets one row for each run, and is resumed if it exists. "
                + "An .html gets all plots and tables, an .svg the plot of gap against time."
        );

    public Option<string?> Label { get; } =
        Flags.Text("--label", "NAME", "The method's name in the results. [default: the algorithm]");

    public Option<double[]?> Speedup { get; } =
        Flags.Numbers(
            "--speedup",
            "THREADS,THREADS",
            "Repeat the campaign on each number of threads, for speedup and efficiency. Under MPI, "
                + "repeat the command with other numbers of ranks."
        );

    public Option<string?> Initial { get; } = Flags.Text("--initial", "PLAN", "Start every run from this plan.");

    public Option<string[]> Versus { get; } =
        new("--versus")
        {
            HelpName = "NAME=VALUE",
            Description =
                "Repeatable. Make every run a second time with these parameters, and give the paired difference.",
        };

    public Option<string?> BestKnown { get; } =
        Flags.Text(
            "--best-known",
            "FILE",
            "A table with the columns instance and cost, and perhaps vehicles and rounding. A row's rounding holds without --rounding."
        );

    public Option<double?> Target { get; } =
        Flags.Number(
            "--target",
            "GAP",
            -100,
            1e6,
            "Record when each run first comes within this gap of the best known, in percent."
        );

    public Option<string?> Plans { get; } =
        Flags.Text("--plans", "FOLDER", "Keep the plan of each run there, as a .sol file.");

    public Option<Shard?> Part { get; } =
        Flags.Parsed(
            "--shard",
            new ValueKind<Shard>("K/N", "K/N, with K from 1 to N", Shard.Parse),
            "Run only the K-th of N disjoint parts, for a job array. 'compare' joins their files."
        );

    public ProblemFlags Problem { get; } = new();

    public SearchFlags Search { get; } = new();

    public Option[] All =>
        [Runs, Output, Label, Versus, BestKnown, Target, Plans, Part, Speedup, Initial, .. Search.All, .. Problem.All];
}
