using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class DiffCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> instance = new("PROBLEM") { Description = "The problem, as it is now." };
    private readonly Argument<string> older = new("OLD") { Description = "The earlier plan, best as JSON or CSV." };
    private readonly Argument<string> newer = new("NEW") { Description = "The later plan." };
    private readonly Option<string?> format = Flags.Choice(
        "--format",
        ["text", "json"],
        "The form of the answer. [default: text]"
    );
    private readonly ProblemFlags problem = new();
    private readonly RoadFlags roads = new();

    public DiffCommand(Terminal terminal)
        : base("diff", "Show what has changed between two plans, for each driver.")
    {
        this.terminal = terminal;
        Add(instance);
        Add(older);
        Add(newer);
        this.AddAll([format, .. problem.All, .. roads.ForAsking]);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Source Open(Argument<string> path) => problem.Open(parsed.GetValue(path)!, parsed);

        ReadOptions options = problem.Options(parsed) with
        {
            Roads = roads.Open(parsed, terminal, CancellationToken.None),
        };
        ParsedProblem file = ProblemReader.Read(Open(instance), options);
        (Source before, Source after) = (Open(older), Open(newer));
        var list = new ChangeList(file, new(file, before, after));
        terminal.Note([.. file.Notes.Where(Findings.IsWarning), .. before.Notes, .. after.Notes]);
        terminal.Out.Write(
            parsed.GetValue(format) == "json"
                ? list.Json()
                : string.Concat(list.Lines().Select(line => $"{Terminal.Plain(line)}\n"))
        );
        return ExitCode.Success;
    }
}
