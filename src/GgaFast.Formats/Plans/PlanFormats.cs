namespace GgaFast.Formats.Plans;

internal enum PlanFormat
{
    Sol,
    Json,
    Csv,
    Geojson,
    Html,
}

/// <summary>Chooses a writer. A new format is one more member above and one more line below.</summary>
internal static class PlanFormats
{
    public static PlanFormat Of(string path, ProblemFile? file = null) => Check(
        Enum.GetValues<PlanFormat>().Cast<PlanFormat?>().FirstOrDefault(format => path.EndsWith($".{format}", StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{path}: the extension must be .sol, .json, .csv, .geojson or .html"),
        file);

    public static PlanFormat Check(PlanFormat format, ProblemFile? file) => format == PlanFormat.Geojson && file?.Problem.Travel.Coordinates.Length == 0
        ? throw new InputException("GeoJSON needs coordinates, and the problem has none")
        : format;

    public static string Render(PlanFormat format, Answer answer) => format switch
    {
        PlanFormat.Sol => SolFormat.Write(answer),
        PlanFormat.Json => JsonPlan.Text(answer.File.Vroom is { } request ? VroomAnswer.Build(answer, request) : JsonPlan.Build(answer)),
        PlanFormat.Csv => CsvPlan.Write(answer),
        PlanFormat.Geojson => JsonPlan.Text(GeoJsonPlan.Build(answer)),
        _ => HtmlReport.Write(answer),
    };
}
