namespace GgaFast.Formats.Plans;

/// <summary>
/// One page with its style, script and data inside. The user's text travels only in the JSON, and the script sets it as
/// text.
/// </summary>
internal static class HtmlReport
{
    /// <summary>They become one script, so each may use those before it.</summary>
    private static readonly string[] Scripts =
    [
        "common",
        "times",
        "selection",
        "summary",
        "map",
        "timeline",
        "plots",
        "sheets",
        "search",
        "start",
    ];

    public static string Write(VerifiedPlan plan) =>
        Resource("report.html")
            .Replace(
                "/*pictures*/",
                plan.Tiles is { } tiles ? $"; img-src {tiles.Origin}" : "",
                StringComparison.Ordinal
            )
            .Replace("/*style*/", Resource("report.css") + Resource("sheets.css"), StringComparison.Ordinal)
            .Replace(
                "/*script*/",
                string.Join('\n', Scripts.Select(name => Resource($"{name}.js"))),
                StringComparison.Ordinal
            )
            .Replace("/*data*/", new ReportData(plan).Build().ToJsonString(), StringComparison.Ordinal);

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
