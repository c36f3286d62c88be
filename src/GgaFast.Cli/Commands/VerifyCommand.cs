using System.CommandLine;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class VerifyCommand : Command
{
    public VerifyCommand(Terminal terminal)
        : base("verify", "Check any solver's plan, and name each violation.")
    {
        var instance = new Argument<string>("INSTANCE") { Description = "The problem, in any format that solve reads." };
        var plan = new Argument<string>("PLAN") { Description = "A .sol file, SINTEF's layout, a JSON or CSV plan, or VROOM's answer." };
        Option<string[]> output = Flags.Files("--output", "Repeatable. Also write the checked plan as .sol, .json, .csv, .geojson or .html.");
        var problem = new ProblemFlags();
        Add(instance);
        Add(plan);
        this.AddAll([output, .. problem.All]);
        SetAction(parsed =>
        {
            ProblemFile file = problem.Read(parsed.GetValue(instance)!, parsed);
            Source given = problem.Open(parsed.GetValue(plan)!, parsed);
            var answer = new Answer(file, file.Verify(PlanReader.Read(given, file, lenient: false)));
            (string Path, PlanFormat Format)[] outputs = [.. (parsed.GetValue(output) ?? []).Select(path => (path, PlanFormats.Of(path, file)))];
            SolveCommand.ProbeOutputs(outputs.Select(each => each.Path), [.. problem.Files(parsed), parsed.GetValue(instance)!, parsed.GetValue(plan)!]);
            foreach (string note in file.Notes)
                terminal.Say($"note: {note}");
            if (!given.IsJson && !given.IsWorkbook && SolFormat.StatedCost(given) is double stated && Math.Abs(stated - answer.Report.Cost) > 0.051)
                terminal.Say($"note: the plan states a cost of {Figure.Of(stated)}, but it costs {Figure.Of(answer.Report.Cost)} with rounding {file.RoundingName}");
            foreach (Violation violation in answer.Report.Violations)
                terminal.Out.WriteLine(Terminal.Plain(violation.Message));
            terminal.Out.WriteLine(Verdict(answer));
            foreach (var (path, format) in outputs)
                AtomicFile.Write(path, PlanFormats.Render(format, answer));
            return answer.Report.Feasible ? ExitCode.Success : ExitCode.Incomplete;
        });
    }

    public static string Verdict(Answer answer)
    {
        PlanReport report = answer.Report;
        string state = report.Feasible ? "feasible" : report.Violations.All(violation => violation.Kind == ViolationKind.Missing) ? "incomplete" : "infeasible";
        string unserved = report.Unserved.Count > 0 ? $", {report.Unserved.Count} unserved" : "";
        return $"{state}: {report.Vehicles} vehicles, distance {Figure.Of(report.Distance)}, cost {Figure.Of(report.Cost)}{unserved}, rounding {answer.File.RoundingName}";
    }
}
