using System.Text.RegularExpressions;
using GgaFast.Formats;
using GgaFast.Formats.Reading;

namespace GgaFast.Experiments.Campaigns;

/// <summary>What a campaign runs on, and how it names its settings.</summary>
internal static partial class Campaign
{
    /// <summary>The files given, and the instances in the folders given, with C1_10_2 before C1_10_10.</summary>
    public static string[] Instances(IEnumerable<string> paths) => [.. paths.SelectMany(InstancesAt)];

    public static string Describe(ParsedProblem file, Objective objective, IEnumerable<string> others) =>
        string.Join(
            ' ',
            [
                $"rounding={file.RoundingName.Replace(' ', '-')}",
                $"objective={objective.ToString().ToLowerInvariant()}",
                .. others,
            ]
        );

    /// <summary>A run's rounding and objective. Costs compare only where these are the same.</summary>
    public static string Convention(RunRecord run)
    {
        IEnumerable<string> rounding = run
            .Key.Options.Split(' ')
            .Where(option => option.StartsWith("rounding=", StringComparison.Ordinal));
        return string.Join(' ', [.. rounding, $"objective={run.Objective.ToString().ToLowerInvariant()}"]);
    }

    private static IEnumerable<string> InstancesAt(string path)
    {
        if (path == "-")
            throw new InputException("a campaign reads each instance several times, so it cannot take standard input");
        if (!Directory.Exists(path))
            return [path];
        string[] files =
        [
            .. Directory
                .EnumerateFiles(path)
                .Where(file =>
                    Path.GetExtension(file).ToUpperInvariant() is ".TXT" or ".VRP" or ".VRPTW" or ".VRPSPD" or ".VRPMPD"
                ),
        ];
        if (files.Length == 0)
            throw new InputException($"{path}: the folder holds no .txt, .vrp, .vrptw, .vrpspd or .vrpmpd file");
        return files.OrderBy(
            file => Digits().Replace(file, number => number.Value.PadLeft(10, '0')),
            StringComparer.Ordinal
        );
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
