using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;

namespace GgaFast.Formats;

/// <summary>A problem as it was read from a file, with all that is needed to answer in the file's own ids and time style.</summary>
public sealed class ProblemFile
{
    /// <summary>Set if plans are drawn on the roads.</summary>
    private readonly RoadAccess? drawnRoads;

    private ProblemFile(Func<ReadOptions, Source> open, ReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        options.Check();
        Source source = open(options).With(options.Attachments);
        RoadAccess? roads = options.Router?.Access(CancellationToken.None);
        Parsed = ProblemReader.Read(source, options with { Roads = roads ?? options.Roads });
        drawnRoads = options.Router is { DrawsRoads: true } || Parsed.Vroom is { WantsGeometry: true } ? roads : null;
        if (drawnRoads is not null && !Problem.Travel.IsGeographic)
            throw source.Error("drawing the roads needs the latitude and longitude of every place");
        if (roads is { WasAsked: false } && drawnRoads is null)
            throw source.Error("a router needs latitudes and longitudes, and no speed or matrix beside them");
    }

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
    public static ProblemFile Load(string path, ReadOptions options) =>
        new(given => Source.Open(path, given.Encoding), options);

    /// <summary>As <see cref="Load"/>, from a stream that is read to its end and left open.</summary>
    /// <param name="stream">The problem, in any format.</param>
    /// <param name="name">What messages and the report call it.</param>
    /// <param name="options">Its <see cref="ReadOptions.Attachments"/> may hold the further files.</param>
    public static ProblemFile FromStream(Stream stream, string name = "problem", ReadOptions? options = null) =>
        new(given => Source.Read(name, stream, given.Encoding), options ?? new());

    /// <summary>As <see cref="FromStream"/>, from the text of a problem.</summary>
    public static ProblemFile Parse(string text, string name = "problem", ReadOptions? options = null) =>
        new(given => Source.OfText(name, text, given.Encoding), options ?? new());

    /// <summary>
    /// Reads a plan for this problem: a .sol file, SINTEF's layout, or a JSON or CSV plan as <see cref="Format"/> writes
    /// it.
    /// </summary>
    /// <exception cref="InputException">The file is no plan, or names a customer or a vehicle that the problem lacks.</exception>
    public Plan ReadPlan(string path) => PlanReader.Read(Source.Open(path), Parsed, lenient: false);

    /// <summary>As <see cref="ReadPlan"/>, from a stream that is read to its end and left open.</summary>
    public Plan PlanFromStream(Stream stream) =>
        PlanReader.Read(Source.Read("the plan", stream), Parsed, lenient: false);

    /// <summary>As <see cref="ReadPlan"/>, from the text of a plan.</summary>
    public Plan ParsePlan(string text) => PlanReader.Read(Source.OfText("the plan", text), Parsed, lenient: false);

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

    /// <summary>
    /// As <see cref="Solve"/>, on a thread of its own. A task that is cancelled still completes, with the best plan so far.
    /// </summary>
    public Task<PlanReport> SolveAsync(
        SolveOptions? options = null,
        string? initialPlan = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default
    ) => OwnThread.Run(() => Solve(options, initialPlan, progress, cancellationToken));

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
        AtomicFile.Write(path, Format(report, PlanFormats.Of(path, Parsed)));

    /// <summary>Writes a plan to a stream as UTF-8, and leaves the stream open.</summary>
    /// <exception cref="InputException">As for <see cref="Format"/>.</exception>
    public void WriteTo(Stream stream, PlanReport report, PlanFormat format)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(System.Text.Encoding.UTF8.GetBytes(Format(report, format)));
    }

    /// <summary>A plan as text.</summary>
    /// <exception cref="InputException">
    /// The format needs coordinates that the problem lacks, or a router that draws the roads fails.
    /// </exception>
    public string Format(PlanReport report, PlanFormat format)
    {
        var plan = new VerifiedPlan(Parsed, report);
        bool showsRoads = format is not (PlanFormat.Sol or PlanFormat.Csv);
        if (drawnRoads is not null && showsRoads)
            plan = plan.OnRoads(drawnRoads, CancellationToken.None);
        return PlanFormats.Render(PlanFormats.Check(format, Parsed), plan);
    }
}
