using System.Text.RegularExpressions;
using GgaFast.Formats;

namespace GgaFast.Experiments.Campaigns;

/// <summary>What a campaign runs on, and how it names its settings.</summary>
internal static partial class Campaign
{
    /// <summary>The files given, and the instances in the folders given, with C1_10_2 before C1_10_10.</summary>
    public static string[] Instances(IEnumerable<string> paths) => [.. paths.SelectMany(path =>
    {
        if (path == "-")
            throw new InputException("a campaign reads each instance several times, so it cannot take standard input");
        string[] files = !Directory.Exists(path) ? [path] : [.. Directory.EnumerateFiles(path).Where(file => Path.GetExtension(file).ToUpperInvariant() is ".TXT" or ".VRP" or ".VRPTW")];
        return files.Length > 0 ? files.OrderBy(file => Digits().Replace(file, number => number.Value.PadLeft(10, '0')), StringComparer.Ordinal) : throw new InputException($"{path}: the folder holds no .txt, .vrp or .vrptw file");
    })];

    public static string Describe(ProblemFile file, Objective objective, IEnumerable<string> others) =>
        string.Join(' ', [$"rounding={file.RoundingName.Replace(' ', '-')}", $"objective={objective.ToString().ToLowerInvariant()}", .. others]);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
