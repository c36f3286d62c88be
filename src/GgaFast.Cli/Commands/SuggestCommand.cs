using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class SuggestCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> instance = new("PROBLEM") { Description = "The problem, with the new orders." };
    private readonly Argument<string> planFile = new("PLAN")
    {
        Description = "The plan that lacks them, best as JSON or CSV.",
    };
    private readonly Option<string?> stop = Flags.Text(
        "--stop",
        "ID",
        "Only this stop. [default: each that the plan lacks]"
    );
    private readonly Option<int?> places = Flags.Whole(
        "--places",
        1,
        100,
        "The most places for each stop. [default: 3]"
    );
    private readonly Option<string?> format = Flags.Choice(
        "--format",
        ["text", "json"],
        "The form of the answer. [default: text]"
    );
    private readonly RequestFlags day = new([DayOptions.Now]);
    private readonly ProblemFlags problem = new();
    private readonly RoadFlags roads = new();

    public SuggestCommand(Terminal terminal)
        : base("suggest", "Give the best places in a plan for a new order. Exit code 1 if one has none.")
    {
        this.terminal = terminal;
        Add(instance);
        Add(planFile);
        this.AddAll([stop, places, format, .. day.All, .. problem.All, .. roads.ForAsking]);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        ReadOptions options = problem.Options(parsed) with
        {
            Roads = roads.Open(parsed, terminal, CancellationToken.None),
        };
        ParsedProblem file = ProblemReader.Read(
            problem.Open(parsed.GetValue(instance)!, parsed),
            DayOptions.AddTo(options, day.Given(parsed))
        );
        Source given = problem.Open(parsed.GetValue(planFile)!, parsed);
        (file, Plan plan) = file.From(PlanReader.Read(given, file, lenient: true));
        PlanReport report = file.Verify(plan);
        terminal.Note([.. file.Notes.Where(Findings.IsWarning), .. given.Notes]);
        if (report.Violations.FirstOrDefault(violation => violation.Kind != ViolationKind.Missing) is { } broken)
            terminal.Note([
                $"{Findings.WarningMark}{given.Name}: {broken.Message}; a route that breaks a rule gets no new stop",
            ]);

        var list = new SuggestionList(file, report, parsed.GetValue(stop), parsed.GetValue(places));
        terminal.Out.Write(
            parsed.GetValue(format) == "json"
                ? list.Json()
                : string.Join('\n', list.Text().Split('\n').Select(Terminal.Plain))
        );
        return list.HasPlacesForAll ? ExitCode.Success : ExitCode.Incomplete;
    }
}
