using System.CommandLine;
using System.Diagnostics;
using GgaFast.Evolution;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Commands;

internal sealed class SolveCommand : Command
{
    /// <summary>More unserved customers than this are counted on standard error, and listed only in the output files.</summary>
    private const int MostListed = 20;

    private readonly Terminal terminal;
    private readonly Argument<string> instance = new("INSTANCE") { Description = "Solomon's format, VRPLIB, a table of stops (CSV, TSV, xlsx), GgaFast's JSON or VROOM's. - reads standard input." };
    private readonly Option<string[]> output = Flags.Files("--output", "Repeatable. .sol, .json, .csv, .geojson or .html, by extension.");
    private readonly Option<PlanFormat?> format = Flags.Choice<PlanFormat>("--format", "The form of the plan on standard output. [default: sol; VROOM's answer for its requests]");
    private readonly Option<string?> initial = Flags.Text("--initial", "PLAN", "Start from a plan, even a partial or infeasible one.");
    private readonly Option<string?> checkpoint = Flags.Text("--checkpoint", "FILE", "Save the run as it goes; resume from the file if it exists.");
    private readonly Option<bool> stats = Flags.Switch("--stats", "Moves per second, acceptance and time for each phase, on standard error.");
    private readonly Option<bool> stream = Flags.Switch("--stream", "Print each improved plan in .sol form at once, as the DIMACS controller expects.");
    private readonly ProblemFlags problem = new();
    private readonly SearchFlags search = new();

    public SolveCommand(Terminal terminal)
        : base("solve", "Plan routes.")
    {
        this.terminal = terminal;
        Add(instance);
        this.AddAll([output, format, initial, checkpoint, stats, stream, .. search.All, .. problem.All]);
        SetAction(parsed => search.WithRunner(parsed, terminal, runner => Run(parsed, runner)));
    }

    /// <summary>Refuses, before any work, an output that cannot be written or that would replace an input or another output.</summary>
    public static void ProbeOutputs(IEnumerable<string> outputs, IEnumerable<string> inputs)
    {
        static string Real(string path) => path.Length == 0 ? path : (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);
        HashSet<string> taken = [.. inputs.Select(Real)];
        foreach (string path in outputs)
        {
            AtomicFile.Probe(path);
            if (!taken.Add(Real(path)))
                throw new InputException($"{path}: it is also an input or another output, which would be lost");
        }
    }

    private int Run(ParseResult parsed, Runner runner)
    {
        string[] outputs = parsed.GetValue(output) ?? [];
        string? saved = parsed.GetValue(checkpoint);
        bool quiet = parsed.GetValue(search.Quiet), streams = parsed.GetValue(stream);
        if (streams && parsed.GetValue(format) is not (null or PlanFormat.Sol))
            throw new InputException("--stream prints .sol, so it takes no other --format");
        ProblemFile file = problem.Read(parsed.GetValue(instance)!, parsed);
        PlanFormat[] formats = Array.ConvertAll(outputs, path => PlanFormats.Of(path, file));
        PlanFormat shown = PlanFormats.Check(parsed.GetValue(format) ?? (file.Vroom is null || streams ? PlanFormat.Sol : PlanFormat.Json), file);
        ProbeOutputs(outputs.Append(saved).OfType<string>(), problem.Files(parsed).Append(parsed.GetValue(instance)!));
        Source? given = parsed.GetValue(initial) is { } plan ? problem.Open(plan, parsed) : null;
        SolveOptions options = search.Options(parsed) with { InitialPlan = given is null ? file.InitialPlan : PlanReader.Read(given, file, lenient: true) };
        byte[]? resume = File.Exists(saved) ? ReadCheckpoint(saved) : null;
        IBackendSource backend = runner.Backend;
        SearchSettings settings = search.Settings(parsed) with
        {
            Resume = resume,
            SaveCheckpoint = saved is null ? null : bytes => AtomicFile.Write(saved, bytes),
            Spent = Stopwatch.GetElapsedTime(terminal.Began),
        };

        string streamed = "";
        (PlanReport, SearchStatistics) Solve(Action<double, Func<string>>? draw) => runner.Solve(file.Problem, options, settings, saved ?? "", new Observer(progress =>
        {
            if (streams && progress is { Improved: true, Best.Feasible: true })
                terminal.Out.Write(streamed = SolFormat.Write(new(file, progress.Best)));
            draw?.Invoke(progress.Fraction, () => LiveProgress.Caption(progress));
        }));
        (PlanReport report, SearchStatistics statistics) = terminal.IsLive && !quiet && !streams ? LiveProgress.Show(terminal, Solve) : Solve(null);

        // The plan is printed first, so that a full disk does not lose it.
        var answer = new Answer(file, file.Times.IsClock && !report.Feasible ? file.Verify(report.Plan) : report) { Convergence = statistics.Convergence };
        if (PlanFormats.Render(shown, answer) is var text && text != streamed)
            terminal.Out.Write(text);
        foreach (var (path, kind) in outputs.Zip(formats))
            AtomicFile.Write(path, PlanFormats.Render(kind, answer));
        foreach (string line in file.Notes.Concat(given?.Notes ?? []).Concat(statistics.Notes).Select(note => $"note: {note}").Concat(Unserved(answer)))
            terminal.Say(line);
        if (!quiet)
            terminal.Say($"{VerifyCommand.Verdict(answer)}{(resume is null ? "" : ", resumed")}{(runner.Interrupted ? ", interrupted" : "")}");
        foreach (string line in parsed.GetValue(stats) ? Statistics(statistics, backend).Concat(runner.Remarks) : [])
            terminal.Say(line);
        return report.Feasible ? ExitCode.Success : ExitCode.Incomplete;
    }

    private static byte[] ReadCheckpoint(string path)
    {
        using Stream bytes = Source.Open(path).Bytes();
        using var reader = new BinaryReader(bytes);
        return reader.ReadBytes((int)bytes.Length);
    }

    private static IEnumerable<string> Unserved(Answer answer)
    {
        UnservedCustomer[] required = [.. answer.Report.Unserved.Where(left => answer.Problem.Customers[left.Customer].Prize is null)];
        IEnumerable<string> lines = required.Take(MostListed).Select(left => $"unserved: {answer.Problem.Customers[left.Customer].Id}: {left.Message}");
        return required.Length > MostListed ? lines.Append($"unserved: {required.Length - MostListed} more; a .json, .csv or .html output lists all") : lines;
    }

    private static IEnumerable<string> Statistics(SearchStatistics statistics, IBackendSource backend) =>
    [
        $"backend: {backend.Description}",
        FormattableString.Invariant($"first plan: {statistics.Convergence.Select(step => step.Seconds).FirstOrDefault():0.000} s"),
        $"generations: {statistics.Generations}, population {statistics.Population}",
        $"moves: {statistics.Moves}",
        FormattableString.Invariant($"moves per second: {statistics.MovesPerSecond:0}"),
        FormattableString.Invariant($"acceptance: {100.0 * statistics.Accepted / Math.Max(1, statistics.Moves):0.0}%"),
        .. Enum.GetValues<Phase>().Select(phase => FormattableString.Invariant($"phase {phase.ToString().ToLowerInvariant()}: {statistics.Seconds(phase):0.000} s")),
    ];
}
