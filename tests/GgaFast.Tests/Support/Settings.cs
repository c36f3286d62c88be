using GgaFast.Formats.Requests;
using GgaFast.Parameters;

namespace GgaFast.Tests.Support;

/// <summary>Parameters as the command takes them, with blanks between: "population.size=3 start.exact=0".</summary>
internal static class Settings
{
    public static Dictionary<string, double> Of(string settings) =>
        ParameterOptions.ParseSettings(settings.Split(' ', StringSplitOptions.RemoveEmptyEntries), "--set");

    public static SolveOptions With(this SolveOptions options, string settings) =>
        options with
        {
            Parameters = Of(settings),
        };

    public static Tuning Tuned(string settings) => Tuning.Of(Of(settings), Algorithm.Fast, warn: _ => { });

    /// <summary>So many individuals under either algorithm.</summary>
    public static string Population(int size) => $"population.size={size} paper.population={size}";
}
