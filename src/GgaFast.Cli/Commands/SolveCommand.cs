using System.CommandLine;
using System.Diagnostics;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Evolution;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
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
        "Moves per second, acceptance and time for each phase, on standard error."
    );
    private readonly Option<bool> stream = Flags.Switch(
        "--stream",
        "Print each improved plan in .sol form at once, as the DIMACS controller expects."
    );
    private readonly ProblemFlags problem = new();
    private readonly SearchFlags search = new();
    private readonly RoadFlags roadFlags = new();
    private string printed = "";

    public SolveCommand(Terminal terminal)
        : base("solve", "Plan routes.")
    {
        this.terminal = terminal;
        Add(instance);
        this.AddAll([
            output,
            format,
            initial,
            checkpoint,
            stats,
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
            outputs.Append(parsed.GetValue(checkpoint)).OfType<string>(),
            [path, .. problem.Files(parsed)]
        );

        Source? given = parsed.GetValue(initial) is { } start ? problem.Open(start, parsed) : null;
        Plan? initialPlan = given is null ? file.InitialPlan : PlanReader.Read(given, file, lenient: true);
        (PlanReport report, SearchStatistics statistics) = Solve(
            parsed,
            runner,
            file,
            initialPlan,
            roads?.Spent ?? default
        );

        // The reasons for unserved stops are worded again, with the file's clock times.
        bool rewords = file.Times.IsClock && !report.Feasible;
        var plan = new VerifiedPlan(file, rewords ? file.Verify(report.Plan) : report)
        {
            Convergence = statistics.Convergence,
        };
        if (search.Options(parsed).Generations is null)
            plan = plan with { Loading = loading, Solving = Stopwatch.GetElapsedTime(terminal.Began) - loading };

        plan = roadFlags.Draw(parsed, plan, roads, terminal);
        bool summarises = terminal.OutIsLive && outputs.Length > 0 && parsed.GetValue(format) is null && !streams;
        Deliver(plan, shown, files, summarises);
        terminal.Note([.. file.Notes, .. given?.Notes ?? [], .. statistics.Notes]);
        terminal.Say(RunMessages.Unserved(plan));
        if (!parsed.GetValue(search.Quiet))
            terminal.Say(
                RunMessages.Verdict(plan)
                    + (statistics.Resumed ? ", resumed" : "")
                    + (runner.Interrupted ? ", interrupted" : "")
            );
        if (parsed.GetValue(stats))
            terminal.Say([.. RunMessages.Statistics(statistics, runner.Processor), .. runner.Remarks]);
        return report.Feasible ? ExitCode.Success : ExitCode.Incomplete;
    }

    /// <summary>VROOM's clients look for an error where the answer would be.</summary>
    private ParsedProblem Read(string path, ParseResult parsed, RoadAccess? roads, bool answersInJson)
    {
        Source source = problem.Open(path, parsed);
        try
        {
            return ProblemReader.Read(source, problem.Options(parsed) with { Roads = roads });
        }
        catch (InputException refusal) when (answersInJson && ProblemReader.LooksLikeVroom(source))
        {
            terminal.Out.Write(JsonPlan.Text(VroomAnswer.Error(refusal.Message, refusal.IsOfRouter ? 3 : 2)));
            throw;
        }
    }

    /// <summary>A full disk must not lose the plan, so it is printed first, or in place of the summary if a file fails.</summary>
    private void Deliver(VerifiedPlan plan, PlanFormat shown, (string Path, PlanFormat Format)[] files, bool summarises)
    {
        bool printsAnyway = files.Any(output => OutputFiles.IsStandardOutput(output.Path));
        if (!summarises && !printsAnyway)
            Print(PlanFormats.Render(shown, plan));
        try
        {
            OutputFiles.Write(files, plan, terminal);
        }
        catch (InputException) when (summarises || printsAnyway)
        {
            Print(PlanFormats.Render(shown, plan));
            throw;
        }

        if (summarises && !printsAnyway)
            PlanSummary.Show(terminal, plan, files.Select(output => output.Path));
    }

    private SearchResult Solve(
        ParseResult parsed,
        Runner runner,
        ParsedProblem file,
        Plan? initialPlan,
        TimeSpan onRouter
    )
    {
        string? saved = parsed.GetValue(checkpoint);
        SolveOptions options = search.Options(parsed) with
        {
            TimeLimit = search.Options(parsed).TimeLimit ?? file.Vroom?.TimeLimit,
            InitialPlan = initialPlan,
            Checkpoint = saved is null ? null : new CheckpointFile(saved),

            // A device is opened here, so that this counts as time spent.
            Processor = runner.Processor,
        };
        SearchSettings settings = search.Settings(parsed) with
        {
            Spent = Stopwatch.GetElapsedTime(terminal.Began) - onRouter,
        };
        bool streams = parsed.GetValue(stream);
        void Observe(SolveProgress progress, DrawProgress? draw)
        {
            if (streams && progress is { Improved: true, Best.Feasible: true })
                Print(SolFormat.Write(new(file, progress.Best)));
            draw?.Invoke(progress.Fraction, () => LiveProgress.Caption(progress));
        }

        try
        {
            bool showsBar = !parsed.GetValue(search.Quiet) && !streams;
            return LiveProgress.Show(terminal, showsBar, draw =>
                runner.Solve(file.Problem, options, settings, new Observer(progress => Observe(progress, draw)))
            );
        }
        catch (CheckpointException refusal)
        {
            throw new InputException($"{saved}: {refusal.Message}");
        }
    }

    /// <summary>A plan that has just been streamed is not printed again.</summary>
    private void Print(string plan)
    {
        if (plan != printed)
            terminal.Out.Write(plan);
        printed = plan;
    }
}
