using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    /// <summary>Published costs have one decimal.</summary>
    private const double CostTolerance = 0.051;

    private readonly Terminal terminal;
    private readonly Argument<string> instance = new("INSTANCE")
    {
        Description = "The problem, in any format that solve reads.",
    };
    private readonly Argument<string> planFile = new("PLAN")
    {
        Description = "A .sol file, SINTEF's layout, a JSON or CSV plan, or VROOM's answer.",
    };
    private readonly Option<string[]> output = Flags.Files(
        "--output",
        "Repeatable. Also write the checked plan as .sol, .json, .csv, .geojson or .html."
    );
    private readonly ProblemFlags problem = new();
    private readonly RoadFlags roadFlags = new();

    public VerifyCommand(Terminal terminal)
        : base("verify", "Check any solver's plan, and name each violation.")
    {
        this.terminal = terminal;
        Add(instance);
        Add(planFile);
        this.AddAll([output, .. problem.All, .. roadFlags.All]);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        RoadAccess? roads = roadFlags.Open(parsed, terminal, CancellationToken.None);
        ParsedProblem file = ProblemReader.Read(
            problem.Open(parsed.GetValue(instance)!, parsed),
            problem.Options(parsed) with
            {
                Roads = roads,
            }
        );
        roadFlags.Check(parsed, file, roads);
        Source given = problem.Open(parsed.GetValue(planFile)!, parsed);
        PlanReport report = file.Verify(PlanReader.Read(given, file, lenient: false));
        string[] outputs = parsed.GetValue(output) ?? [];
        var files = OutputFiles.WithFormats(outputs, file, PlanFormat.Sol);
        OutputFiles.Probe(outputs, [.. problem.Files(parsed), parsed.GetValue(instance)!, parsed.GetValue(planFile)!]);

        terminal.Note([.. file.Notes, .. report.Notes]);
        if (
            !given.IsJson
            && !given.IsWorkbook
            && SolFormat.StatedCost(given) is double stated
            && Math.Abs(stated - report.Cost) > CostTolerance
        )
        {
            string actual = $"{NumberText.Of(report.Cost)} with rounding {file.RoundingName}";
            terminal.Note([$"the plan states a cost of {NumberText.Of(stated)}, but it costs {actual}"]);
        }

        VerifiedPlan plan = Terminal.Interruptible(stop =>
            roadFlags.Draw(parsed, new(file, report), roads, terminal, stop)
        );
        var delivery = new Delivery();
        foreach (
            string line in report.Violations.Select(violation => violation.Message).Append(RunMessages.Verdict(plan))
        )
            delivery.Try(OutputFiles.StandardOutput, () => terminal.Out.WriteLine(Terminal.Plain(line)));
        OutputFiles.Write(files, plan, terminal, delivery);
        delivery.Finish();
        return report.Feasible ? ExitCode.Success : ExitCode.Incomplete;
    }
}
