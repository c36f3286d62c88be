using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Plans;

/// <summary>Chooses a writer. A new format is one more <see cref="PlanFormat"/> and one more line below.</summary>
internal static class PlanFormats
{
    /// <summary>The format that the extension names.</summary>
    public static PlanFormat Of(string path, ParsedProblem file)
    {
        foreach (PlanFormat format in Enum.GetValues<PlanFormat>())
        {
            if (path.EndsWith($".{format}", StringComparison.OrdinalIgnoreCase))
                return Check(format, file);
        }

        throw new InputException($"{path}: the extension must be .sol, .json, .csv, .geojson or .html");
    }

    public static PlanFormat Check(PlanFormat format, ParsedProblem file)
    {
        if (format == PlanFormat.Geojson && file.Problem.Travel.Coordinates.Length == 0)
            throw new InputException("GeoJSON needs coordinates, and the problem has none");
        return format;
    }

    public static string Render(PlanFormat format, VerifiedPlan plan) =>
        format switch
        {
            PlanFormat.Sol => SolFormat.Write(plan),
            PlanFormat.Json => JsonPlan.Text(
                plan.File.Vroom is { } request ? VroomAnswer.Build(plan, request) : JsonPlan.Build(plan)
            ),
            PlanFormat.Csv => CsvPlan.Write(plan),
            PlanFormat.Geojson => JsonPlan.Text(GeoJsonPlan.Build(plan)),
            _ => HtmlReport.Write(plan),
        };
}
