using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Formats;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class InspectCommand : Command
{
    private const int LongestExample = 30;

    private readonly Terminal terminal;
    private readonly Argument<string> instance = new("FILE")
    {
        Description = "The problem, in any format that solve reads.",
    };
    private readonly ProblemFlags problem = new();
    private readonly RoadFlags roads = new();

    public InspectCommand(Terminal terminal)
        : base("inspect", "Show how a file is understood, without solving. It exits as solve would on reading.")
    {
        this.terminal = terminal;
        Add(instance);
        this.AddAll([.. problem.All, .. roads.ForReading]);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Source source = problem.Open(parsed.GetValue(instance)!, parsed);
        Findings findings = source.Findings;
        ParsedProblem? file = null;
        try
        {
            file = ProblemReader.ReadDespiteDoubts(
                source,
                problem.Options(parsed) with
                {
                    Roads = roads.Open(parsed, null, default, isDryRun: true),
                }
            );
        }
        finally
        {
            Show(findings, file);
        }

        return findings.Doubts.Count == 0 ? ExitCode.Success : terminal.Fail(findings.DoubtsInOneLine);
    }

    /// <summary>A file that is refused still shows as much as was understood.</summary>
    private void Show(Findings findings, ParsedProblem? file)
    {
        foreach (IGrouping<string, ColumnFinding> table in findings.Columns.GroupBy(column => column.File))
        {
            Print([table.Key]);
            terminal.Table(
                ["Column", "Meaning", "Unit", "Example"],
                table.Select(column => (string[])[column.Header, column.Meaning, column.Unit, Short(column.Example)])
            );
        }

        bool IsWarning(string note) => note.StartsWith(Findings.WarningMark, StringComparison.Ordinal);
        bool RepeatsTable(string note) => note.Split(':')[0].Contains("columns", StringComparison.Ordinal);
        Print(file is null ? [] : ProblemFacts.Of(file));
        Print(findings.Notes.Where(note => !IsWarning(note) && !RepeatsTable(note)).Select(note => $"note: {note}"));
        Print(findings.Notes.Where(IsWarning));
        Print(findings.Doubts.Select(doubt => $"doubt: {doubt.File}: {doubt.Question}"));
    }

    private static string Short(string text) => text.Length > LongestExample ? $"{text[..LongestExample]}..." : text;

    private void Print(IEnumerable<string> lines)
    {
        foreach (string line in lines)
            terminal.Out.WriteLine(Terminal.Plain(line));
    }
}
