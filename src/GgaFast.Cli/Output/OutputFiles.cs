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
        HashSet<string> taken = [.. inputs.Select(RealPath)];
        foreach (string path in outputs)
        {
            AtomicFile.Probe(path);
            if (!taken.Add(RealPath(path)))
                throw new InputException($"{path}: it is also an input or another output, which would be lost");
        }
    }

    /// <summary>Writes the plan in the format of each file's extension.</summary>
    public static void Write(IEnumerable<string> paths, VerifiedPlan plan)
    {
        foreach (string path in paths)
            AtomicFile.Write(path, PlanFormats.Render(PlanFormats.Of(path, plan.File), plan));
    }

    public static void RequirePlanFormats(IEnumerable<string> paths, ParsedProblem file)
    {
        foreach (string path in paths)
            PlanFormats.Of(path, file);
    }

    private static string RealPath(string path)
    {
        if (path.Length == 0)
            return path;
        FileSystemInfo? target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true) : null;
        return target?.FullName ?? Path.GetFullPath(path);
    }
}
