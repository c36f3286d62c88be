using System.Net;
using System.Text;

namespace GgaFast.Experiments.Charts;

/// <summary>A picture being drawn. All text is escaped.</summary>
internal sealed class Svg(string title, double height)
{
    public const double Width = 760;

    /// <summary>Okabe and Ito's colours, which stay apart for colour-blind readers.</summary>
    private static readonly string[] Colours =
    [
        "#0072b2",
        "#d55e00",
        "#009e73",
        "#cc79a7",
        "#e69f00",
        "#56b4e9",
        "#000000",
    ];

    private readonly StringBuilder shapes = new();

    public static string Colour(int series) => Colours[series % Colours.Length];

    public static string Page(string title, IEnumerable<string> parts) =>
        $$"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><title>{{WebUtility.HtmlEncode(title)}}</title>
            <style>body{font:14px system-ui,sans-serif;margin:24px} svg{max-width:100%;margin:0 24px 24px 0;vertical-align:top}
            table{border-collapse:collapse;margin:24px 0} caption{text-align:left;font-weight:600}
            td,th{padding:2px 10px;border-bottom:1px solid #ddd;text-align:right}
            td:first-child,th:first-child{text-align:left}</style></head>
            <body><h1>{{WebUtility.HtmlEncode(title)}}</h1>
            {{string.Concat(parts)}}</body></html>

            """;

    public void Line(string colour, double width, params Point[] points)
    {
        string path = string.Join(
            ' ',
            points.Select(point => FormattableString.Invariant($"{point.X:0.#},{point.Y:0.#}"))
        );
        Add($"""<polyline fill="none" stroke="{colour}" stroke-width="{width}" points="{path}"/>""");
    }

    public void Dot(string colour, Point at) =>
        Add($"""<circle cx="{at.X:0.#}" cy="{at.Y:0.#}" r="4" fill="{colour}" fill-opacity="0.75"/>""");

    public void Text(string text, double x, double y, string anchor = "middle") =>
        Add($"""<text x="{x:0.#}" y="{y + 4:0.#}" text-anchor="{anchor}">{WebUtility.HtmlEncode(text)}</text>""");

    public override string ToString() =>
        FormattableString.Invariant(
            $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" viewBox="0 0 {Width} {height}"
              font-family="sans-serif" font-size="12" role="img">
            <title>{WebUtility.HtmlEncode(title)}</title><rect width="100%" height="100%" fill="#fff"/>
            <text x="10" y="20" font-size="15" font-weight="bold">{WebUtility.HtmlEncode(title)}</text>
            {shapes}</svg>

            """
        );

    private void Add(FormattableString shape) => shapes.Append(FormattableString.Invariant(shape)).Append('\n');
}
