using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Output;

/// <summary>The files that a command is to write.</summary>
internal static class OutputFiles
{
    /// <summary>Refuses, before any work, an output that cannot be written or that would replace an input or another output.</summary>
    public static void Probe(IEnumerable<string> outputs, IEnumerable<string> inputs)
    {
        HashSet<string> taken = [.. inputs.Where(File.Exists).Select(FileSystem.Identity)];
        foreach (string path in outputs)
        {
            AtomicFile.Probe(path);
            if (!FileSystem.IsStream(path) && !taken.Add(FileSystem.Identity(path)))
                throw new InputException($"{path}: it is also an input or another output, which would be lost");
        }
    }

    public const string StandardOutput = "standard output";

    public static bool IsStandardOutput(string path) => path is "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    /// <summary>Each file with the format of its extension. A pipe or a device that has none gets the usual format.</summary>
    public static (string Path, PlanFormat Format)[] WithFormats(string[] paths, ParsedProblem file, PlanFormat usual)
    {
        bool IsBareStream(string path) => path.Length > 0 && !Path.HasExtension(path) && FileSystem.IsStream(path);
        return Array.ConvertAll(paths, path => (path, IsBareStream(path) ? usual : PlanFormats.Of(path, file)));
    }

    /// <summary>False if any could not be written.</summary>
    public static bool Write(
        (string Path, PlanFormat Format)[] outputs,
        VerifiedPlan plan,
        Terminal terminal,
        Delivery delivery
    )
    {
        bool areWritten = true;
        foreach (var (path, format) in outputs)
        {
            if (IsStandardOutput(path))
                areWritten &= delivery.Try(StandardOutput, () => terminal.Out.Write(PlanFormats.Render(format, plan)));
            else
                areWritten &= delivery.Try(path, () => AtomicFile.Write(path, PlanFormats.Render(format, plan)));
            if (format == PlanFormat.Geojson && !plan.Problem.Travel.IsGeographic)
                terminal.Say($"{Findings.WarningMark}{path}: {GeoJsonPlan.PlaneWarning}");
        }

        return areWritten;
    }
}
