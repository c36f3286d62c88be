using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class GenerateCommand : Command
{
    public GenerateCommand(Terminal terminal)
        : base("generate", "Write a feasible instance in Solomon's format.")
    {
        Option<int?> customers = Flags.Whole("--customers", 0, Limits.Customers, "[default: 100]");
        Option<long?> seed = Flags.Seed("The same seed and options give the same file. [default: 1]");
        Option<Spread?> layout = Flags.Choice<Spread>("--layout", "Where the customers are. [default: mixed]");
        Option<RouteLength?> routes = Flags.Choice<RouteLength>(
            "--routes",
            "About 10 customers on a route, or up to 50. [default: short]"
        );
        Option<string?> output = Flags.Text("--output", "FILE", "[default: standard output]");
        this.AddAll(customers, seed, layout, routes, output);
        SetAction(parsed =>
        {
            string text = Generator.Write(
                parsed.GetValue(customers) ?? 100,
                parsed.GetValue(seed) ?? 1,
                parsed.GetValue(layout) ?? default,
                parsed.GetValue(routes) ?? default
            );
            if (parsed.GetValue(output) is { } path and not "-")
                AtomicFile.Write(path, text);
            else
                terminal.Out.Write(text);
        });
    }
}
