using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Text;

namespace GgaFast.Formats;

/// <summary>A problem as it was read from a file, with all that is needed to answer in the file's own ids and time style.</summary>
public sealed class ProblemFile
{
    private ProblemFile(ParsedProblem parsed) => Parsed = parsed;

    /// <summary>The problem.</summary>
    public Problem Problem => Parsed.Problem;

    /// <summary>How the file was understood: its columns and units, and anything that was assumed or not used.</summary>
    public IReadOnlyList<string> Notes => Parsed.Notes;

    internal ParsedProblem Parsed { get; }

    /// <summary>Reads Solomon's format, VRPLIB, a table of stops, GgaFast's JSON or VROOM's, told apart by content.</summary>
    /// <param name="path">The file.</param>
    /// <param name="rounding">How to round Euclidean arcs; by default as the file declares, or else not at all.</param>
    /// <exception cref="InputException">The file cannot be read, or does not state a whole and valid problem.</exception>
    public static ProblemFile Read(string path, Rounding? rounding = null) => Load(path, new() { Rounding = rounding });

    /// <summary>As <see cref="Read"/>, with all that the command's options can say: a fleet, matrices, a speed and more.</summary>
    /// <exception cref="InputException">A file cannot be read, or the files do not state a whole and valid problem.</exception>
    public static ProblemFile Load(string path, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        return new(ProblemReader.Read(Source.Open(path, options.Encoding), options));
    }

    /// <summary>
    /// Reads a plan for this problem: a .sol file, SINTEF's layout, or a JSON or CSV plan as <see cref="Write"/> writes
    /// it.
    /// </summary>
    /// <exception cref="InputException">The file is no plan, or names a customer or a vehicle that the problem lacks.</exception>
    public Plan ReadPlan(string path) => PlanReader.Read(Source.Open(path), Parsed, lenient: false);

    /// <summary>
    /// Solves the problem as the command does: a time limit or a plan that the file gives is used unless the options have their own,
    /// reasons have the file's clock times, and <see cref="PlanReport.Notes"/> begins with the notes on the files.
    /// </summary>
    /// <param name="options">As for <see cref="Solver.Solve"/>.</param>
    /// <param name="initialPlan">The file of a plan to start from. What it names and the problem lacks is left out and noted.</param>
    /// <param name="progress">Called on the solving thread, between generations.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="InputException">The initial plan cannot be read.</exception>
    public PlanReport Solve(
        SolveOptions? options = null,
        string? initialPlan = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        var request = FileRequest.Of(Parsed, options ?? new(), initialPlan is null ? null : Source.Open(initialPlan));
        return request.Answer(Solver.Run(request.Search, progress, cancellationToken)).Report;
    }

    /// <summary>The stops that two plans serve with other vehicles or at other times, or that only one of them serves.</summary>
    public IReadOnlyList<StopChange> Diff(Plan older, Plan newer)
    {
        DriverChange[] drivers = new PlanChanges(Parsed, older, newer).ByDriver;
        return
        [
            .. drivers
                .SelectMany(driver => (StopChange[])[.. driver.Gained, .. driver.Lost, .. driver.Retimed])
                .Distinct(),
        ];
    }

    /// <summary>Writes a plan atomically, in the format that the extension names: .sol, .json, .csv, .geojson or .html.</summary>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public void Write(string path, PlanReport report) =>
        AtomicFile.Write(path, PlanFormats.Render(PlanFormats.Of(path, Parsed), new(Parsed, report)));
}
