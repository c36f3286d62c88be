using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Experiments.Charts;
using GgaFast.Experiments.Statistics;
using GgaFast.Formats;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class CompareCommand : Command
{
    private readonly Argument<string[]> files = new("FILE")
    {
        Description =
            "Files of bench and their shards, or wide tables: the instance, then one column for each method, lower being better.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string[]> output = Flags.Files(
        "--output",
        "Repeatable. The critical-difference picture as .svg; or as .html, with time-to-target plots, performance profiles and the tables."
    );
    private readonly Option<double?> target = Flags.Number(
        "--target",
        "GAP",
        -100,
        1e6,
        "The gap for the times to target, in percent. [default: the campaigns' own, or else their median final gap]"
    );
    private readonly Option<Figures?> figures = Flags.Choice<Figures>(
        "--figures",
        "What a wide table holds, beside a campaign. [default: as the sizes of its figures show]"
    );

    public CompareCommand(Terminal terminal)
        : base(
            "compare",
            "Rank methods and test their differences: paired intervals, Friedman, Bergmann-Hommel and Wilcoxon."
        )
    {
        Add(files);
        this.AddAll(output, target, figures);
        SetAction(parsed => Run(parsed, terminal));
    }

    private static bool Is(string path, string extension) =>
        path.EndsWith(extension, StringComparison.OrdinalIgnoreCase);

    private void Run(ParseResult parsed, Terminal terminal)
    {
        string[] inputs = parsed.GetValue(files)!;
        string[] outputs = parsed.GetValue(output) ?? [];
        if (Array.Find(outputs, path => !Is(path, ".svg") && !Is(path, ".html")) is { } unknown)
            throw new InputException($"{unknown}: the extension must be .svg or .html");
        OutputFiles.Probe(outputs, inputs);

        Results results = ResultFiles.Read(inputs.Select(path => Source.Open(path)), parsed.GetValue(figures));
        if (parsed.GetValue(target) is not null && results.Runs.Length == 0)
            throw new InputException("--target needs a campaign file, since a wide table has no times");

        var comparison = new Comparison(results) { Target = parsed.GetValue(target) };
        terminal.Out.Write(TextTable.Markdown(comparison.Tables));
        foreach (string path in outputs)
            AtomicFile.Write(path, Is(path, ".svg") ? comparison.Picture.ToString() : comparison.Html());
    }
}
