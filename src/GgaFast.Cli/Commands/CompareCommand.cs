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
    public CompareCommand(Terminal terminal)
        : base("compare", "Rank methods and test their differences: Friedman, Bergmann-Hommel and Wilcoxon.")
    {
        var files = new Argument<string[]>("FILE")
        {
            Description =
                "Files of bench, or wide tables: the instance, then one column for each method, lower being better.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string[]> output = Flags.Files(
            "--output",
            "Repeatable. The critical-difference picture as .svg, or with the tables as .html."
        );
        Add(files);
        Add(output);
        SetAction(parsed =>
        {
            string[] outputs = parsed.GetValue(output) ?? [];
            foreach (
                string path in outputs.Where(path =>
                    Path.GetExtension(path).ToUpperInvariant() is not (".SVG" or ".HTML")
                )
            )
                throw new InputException($"{path}: the extension must be .svg or .html");
            OutputFiles.Probe(outputs, parsed.GetValue(files)!);
            var comparison = new Comparison(new(parsed.GetValue(files)!.Select(path => Source.Open(path))));
            terminal.Out.Write(TextTable.Markdown(comparison.Tables));
            foreach (string path in outputs)
                AtomicFile.Write(
                    path,
                    path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? comparison.Picture : comparison.Html()
                );
        });
    }
}
