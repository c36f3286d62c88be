using System.CommandLine;
using System.Diagnostics;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Evolution;
using GgaFast.Evolution.Requests;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private readonly Terminal terminal;
    private readonly Argument<string> instance = new("INSTANCE")
    {
        Description =
            "Solomon's format, VRPLIB, a table of stops (CSV, TSV, xlsx), GgaFast's JSON or VROOM's. - reads standard input.",
    };
    private readonly Option<string[]> output = Flags.Files(
        "--output",
        "Repeatable. .sol, .json, .csv, .geojson or .html, by extension."
    );
    private readonly Option<PlanFormat?> format = Flags.Choice<PlanFormat>(
        "--format",
        "The form of the plan on standard output. [default: sol; VROOM's answer for its requests]"
    );
    private readonly Option<string?> initial = Flags.Text(
        "--initial",
        "PLAN",
        "Start from a plan, even a partial or infeasible one."
    );
    private readonly Option<string?> checkpoint = Flags.Text(
        "--checkpoint",
        "FILE",
        "Save the run as it goes; resume from the file if it exists."
    );
    private readonly Option<bool> stats = Flags.Switch(
        "--stats",
        "Moves per second, the time of each phase, and what each stage and operator takes and earns, on standard error."
    );
    private readonly Option<string?> trace = Flags.Text(
        "--trace",
        "FILE.csv",
        "A row for each generation: time, steps, costs, routes, temperature, penalties and diversity. An .html output plots it."
    );
    private readonly Option<bool> stream = Flags.Switch(
        "--stream",
        "Print each improved plan in .sol form at once, as the DIMACS controller expects."
    );
    private readonly ProblemFlags problem = new();
    private readonly RequestFlags day = new(DayOptions.All);
    private readonly SearchFlags search = new();
    private readonly RoadFlags roadFlags = new();

    public SolveCommand(Terminal terminal)
        : base("solve", "Plan routes.")
    {
        this.terminal = terminal;
        Add(instance);
        this.AddAll([
            output,
            format,
            initial,
            .. day.All,
            checkpoint,
            stats,
            trace,
            stream,
            .. search.All,
            .. problem.All,
            .. roadFlags.All,
        ]);
        SetAction(parsed => search.WithRunner(parsed, terminal, runner => Run(parsed, runner)));
    }

    private int Run(ParseResult parsed, Runner runner)
    {
        bool streams = parsed.GetValue(stream);
        if (streams && parsed.GetValue(format) is not (null or PlanFormat.Sol))
            throw new InputException("--stream prints .sol, so it takes no other --format");
        SolveOptions options = ChosenOptions(parsed);
        string path = parsed.GetValue(instance)!;
        RoadAccess? roads = roadFlags.Open(parsed, parsed.GetValue(search.Quiet) ? null : terminal, runner.Token);
        ParsedProblem file = Read(
            path,
            parsed,
            roads,
            answersInJson: !streams && parsed.GetValue(format) is null or PlanFormat.Json
        );
        roadFlags.Check(parsed, file, roads);
        TimeSpan loading = Stopwatch.GetElapsedTime(terminal.Began);

        string[] outputs = parsed.GetValue(output) ?? [];
        PlanFormat usualFormat = file.Vroom is null || streams ? PlanFormat.Sol : PlanFormat.Json;
        PlanFormat shown = PlanFormats.Check(parsed.GetValue(format) ?? usualFormat, file);
        var files = OutputFiles.WithFormats(outputs, file, shown);
        OutputFiles.Probe(
            outputs.Append(parsed.GetValue(checkpoint)).Append(parsed.GetValue(trace)).OfType<string>(),
            [path, .. problem.Files(parsed)]
        );

        Source? given = parsed.GetValue(initial) is { } start ? problem.Open(start, parsed) : null;
        var request = FileRequest.Of(file, options, given);
        var printer = new PlanPrinter(terminal.Out, request.Search.Options.Objective);
        var delivery = new Delivery();
        void Print(VerifiedPlan each, PlanFormat form) =>
            delivery.Try(OutputFiles.StandardOutput, () => printer.Print(each, form));
        SearchResult result = Solve(parsed, runner, request, Print, roads?.Spent ?? default);
        VerifiedPlan plan = request.Answer(result);
        if (options.Generations is null)
            plan = plan with { Loading = loading, Solving = Stopwatch.GetElapsedTime(terminal.Began) - loading };

        plan = roadFlags.Draw(parsed, plan, roads, terminal, runner.Token);
        bool summarises = terminal.OutIsLive && outputs.Length > 0 && parsed.GetValue(format) is null && !streams;
        bool areWritten = OutputFiles.Write(files, plan, terminal, delivery);
        bool isPrinted = outputs.Any(OutputFiles.IsStandardOutput);
        if (!isPrinted && !(summarises && areWritten))
            Print(plan, shown);
        else if (!isPrinted)
            delivery.Try(OutputFiles.StandardOutput, () => PlanSummary.Show(terminal, plan, outputs));
        if (parsed.GetValue(trace) is { } traceFile)
            delivery.Try(traceFile, () => AtomicFile.Write(traceFile, TraceTable.Csv(plan.Report.Trace)));

        Tell(parsed, plan, result.Statistics, runner);
        delivery.Add(result.Statistics.CheckpointFault);
        delivery.Finish();
        return plan.Report.Feasible ? ExitCode.Success : ExitCode.Incomplete;
    }

    private SolveOptions ChosenOptions(ParseResult parsed) =>
        search.Options(parsed) with
        {
            Checkpoint = parsed.GetValue(checkpoint) is { } saved ? new CheckpointFile(saved) : null,
            Profile = parsed.GetValue(stats),
            Trace = parsed.GetValue(trace) is not null,
        };

    /// <summary>Says on standard error what there is to know beside the plan.</summary>
    private void Tell(ParseResult parsed, VerifiedPlan plan, SearchStatistics statistics, Runner runner)
    {
        terminal.Note(plan.Report.Notes);
        terminal.Say(RunMessages.Unserved(plan));
        string course = (statistics.Resumed ? ", resumed" : "") + (runner.Interrupted ? ", interrupted" : "");
        if (!parsed.GetValue(search.Quiet))
            terminal.Say(RunMessages.Verdict(plan) + course);
        if (!parsed.GetValue(stats))
            return;

        terminal.Say([.. RunMessages.Statistics(statistics, runner.Processor), .. runner.Remarks]);
        terminal.Error.Write($"\n{RunMessages.Profile(plan.Report.Profile).Markdown()}");
    }

    /// <summary>VROOM's clients look for an error where the answer would be.</summary>
    private ParsedProblem Read(string path, ParseResult parsed, RoadAccess? roads, bool answersInJson)
    {
        Source source = problem.Open(path, parsed);
        try
        {
            return ProblemReader.Read(
                source,
                DayOptions.AddTo(problem.Options(parsed) with { Roads = roads }, day.Given(parsed))
            );
        }
        catch (InputException refusal) when (answersInJson && ProblemReader.LooksLikeVroom(source))
        {
            terminal.Out.Write(JsonPlan.Text(VroomAnswer.Error(refusal.Message, refusal.IsOfRouter ? 3 : 2)));
            throw;
        }
    }

    private SearchResult Solve(
        ParseResult parsed,
        Runner runner,
        FileRequest request,
        Action<VerifiedPlan, PlanFormat> print,
        TimeSpan onRouter
    )
    {
        // A device is opened here, so that this counts as time spent.
        _ = runner.Processor;
        SolveRequest timed = request.Search with { Spent = Stopwatch.GetElapsedTime(terminal.Began) - onRouter };
        bool streams = parsed.GetValue(stream);
        void Observe(SolveProgress progress, DrawProgress? draw)
        {
            if (streams && progress is { Improved: true, Best.Feasible: true })
                print(new(request.File, progress.Best), PlanFormat.Sol);
            draw?.Invoke(progress.Fraction, () => LiveProgress.Caption(progress));
        }

        try
        {
            bool showsBar = !parsed.GetValue(search.Quiet) && !streams;
            return LiveProgress.Show(terminal, showsBar, draw =>
                runner.Solve(timed, new Observer(progress => Observe(progress, draw)))
            );
        }
        catch (CheckpointException refusal)
        {
            throw new InputException($"{parsed.GetValue(checkpoint)}: {refusal.Message}");
        }
    }
}
