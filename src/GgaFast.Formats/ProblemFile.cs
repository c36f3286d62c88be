using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Json;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats;

/// <summary>A problem as it was read from a file, with all that is needed to answer in the file's own ids and time style.</summary>
public sealed class ProblemFile
{
    internal ProblemFile(Source source, string format, Func<Problem> build)
    {
        (Name, Format, Notes) = (Path.GetFileNameWithoutExtension(source.Name), format, source.Notes);
        try
        {
            Problem = build();
        }
        catch (ProblemException fault)
        {
            throw source.Error(fault.Message);
        }

        int dimensions = Problem.Dimensions;
        if (Problem.VehicleTypes.FirstOrDefault(type => type.Capacity.Count > dimensions) is { } wide && Problem.Customers.Any(customer => customer.Demand.Count > 0))
            source.Notes.Add($"vehicle {wide.Id} has {wide.Capacity.Count} capacities, and the stops use only {dimensions}");
        Numbers = [.. Enumerable.Range(1, Problem.Customers.Count)];
    }

    /// <summary>The problem.</summary>
    public Problem Problem { get; }

    /// <summary>How the file was understood: its columns and units, and anything that was assumed or not used.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal string Name { get; }

    internal string Format { get; }

    /// <summary>The number by which a .sol file names each customer.</summary>
    internal int[] Numbers { get; init; }

    /// <summary>The ids of the locations that are no customers.</summary>
    internal Dictionary<int, string> DepotIds { get; init; } = [];

    internal TimeStyle Times { get; init; } = TimeStyle.Numbers;

    /// <summary>Set if the answer is to be in VROOM's shape.</summary>
    internal VroomRequest? Vroom { get; init; }

    /// <summary>A plan to start from that the file itself gives.</summary>
    internal Plan? InitialPlan { get; init; }

    internal string RoundingName => Problem.Travel.Rule.Name;

    /// <summary>Reads Solomon's format, VRPLIB, a table of stops, GgaFast's JSON or VROOM's, told apart by content.</summary>
    /// <param name="path">The file.</param>
    /// <param name="rounding">How to round Euclidean arcs; by default as the file declares, or else not at all.</param>
    /// <exception cref="InputException">The file cannot be read, or does not state a whole and valid problem.</exception>
    public static ProblemFile Read(string path, Rounding? rounding = null) =>
        Read(Source.Open(path), new() { Rounding = rounding is { } rule ? ArcRule.Of(rule) : null });

    /// <summary>Reads a plan for this problem: a .sol file, SINTEF's layout, or a JSON or CSV plan as <see cref="Write(string, PlanReport)"/> writes it.</summary>
    /// <exception cref="InputException">The file is no plan, or names a customer or a vehicle that the problem lacks.</exception>
    public Plan ReadPlan(string path) => PlanReader.Read(Source.Open(path), this, lenient: false);

    /// <summary>Writes a plan atomically, in the format that the extension names: .sol, .json, .csv, .geojson or .html.</summary>
    /// <exception cref="InputException">The extension is unknown, or the file cannot be written.</exception>
    public void Write(string path, PlanReport report) => AtomicFile.Write(path, PlanFormats.Render(PlanFormats.Of(path, this), new(this, report)));

    internal static ProblemFile Read(Source source, ReadOptions options)
    {
        ProblemFile file = source.IsWorkbook ? StopTable.Read(source, options)
            : source.IsJson ? JsonField.Read(source, root => VroomReader.Matches(root) ? VroomReader.Read(root, source, options) : ProblemJson.Read(root, source, options))
            : VrplibFile.Matches(source) ? VrplibReader.Read(source, options)
            : SolomonReader.Matches(source) ? SolomonReader.Read(source, options)
            : StopTable.Read(source, options);
        if (options.Rounding is { } rule && rule != default && !file.Problem.Travel.IsEuclidean)
            source.Notes.Add($"--rounding {rule.Name} changes nothing here: it applies to Euclidean arcs only");
        return file;
    }

    internal PlanReport Verify(Plan plan) => Verifier.Verify(Problem, plan, Times.Format);
}
