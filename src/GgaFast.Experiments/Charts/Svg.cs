using System.Net;
using System.Text;

namespace GgaFast.Experiments.Charts;

/// <summary>A picture being drawn. All text is escaped.</summary>
internal sealed class Svg(string title, double height)
{
    private const string Namespace = "http://www.w3.org/2000/svg";
    private const double UsualWidth = 760;
    private const double FontSize = 12;
    private const double Margin = 10;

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
    private double left;
    private double right = Math.Max(UsualWidth, WidthOf(title, size: 17) + (2 * Margin));
    private double bottom = height;

    private double Width => right - left;

    public static string Colour(int series) => Colours[series % Colours.Length];

    /// <summary>Each part is a picture, or a piece of HTML.</summary>
    public static string Page(string title, IEnumerable<object> parts) =>
        $$"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><title>{{WebUtility.HtmlEncode(title)}}</title>
            <style>body{font:14px system-ui,sans-serif;margin:24px} svg{max-width:100%;height:auto;margin:0 24px 24px 0;vertical-align:top}
            table{border-collapse:collapse;margin:24px 0} caption{text-align:left;font-weight:600}
            td,th{padding:2px 10px;border-bottom:1px solid #ddd;text-align:right}
            td:first-child,th:first-child{text-align:left}</style></head>
            <body><h1>{{WebUtility.HtmlEncode(title)}}</h1>
            {{string.Concat(parts)}}</body></html>

            """;

    /// <summary>One picture of several, each under the one before.</summary>
    public static string Stack(Svg[] pictures)
    {
        if (pictures.Length <= 1)
            return (pictures.FirstOrDefault() ?? new("There are no runs", height: 40)).ToString();

        var parts = new StringBuilder();
        double top = 0;
        foreach (Svg picture in pictures)
        {
            parts.Append(picture.At(top));
            top += picture.bottom;
        }

        double width = pictures.Max(picture => picture.Width);
        return FormattableString.Invariant($"""<svg xmlns="{Namespace}" width="{width}" height="{top}">{parts}</svg>""")
            + "\n";
    }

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

    /// <summary>The picture grows to hold the text, wherever that lies.</summary>
    public void Text(string text, double x, double y, string anchor = "middle")
    {
        double width = WidthOf(text, FontSize);
        double start = anchor switch
        {
            "start" => x,
            "end" => x - width,
            _ => x - (width / 2),
        };
        left = Math.Min(left, Math.Floor(start - Margin));
        right = Math.Max(right, Math.Ceiling(start + width + Margin));
        bottom = Math.Max(bottom, y + (2 * Margin));
        Add($"""<text x="{x:0.#}" y="{y + 4:0.#}" text-anchor="{anchor}">{WebUtility.HtmlEncode(text)}</text>""");
    }

    /// <summary>Writes sentences under all that is drawn, each from a new line.</summary>
    public void Footnotes(IEnumerable<string> notes)
    {
        foreach (string line in notes.SelectMany(Wrapped))
            Text(line, Margin, bottom, "start");
    }

    public override string ToString() => At(top: 0);

    /// <summary>No font is at hand, so this is generous: it holds for the widest of the usual sans-serif ones.</summary>
    private static double WidthOf(string text, double size) =>
        size
        * text.Sum(letter =>
            letter switch
            {
                ' ' or 'i' or 'l' or 'j' or '.' or ',' or ':' or ';' => 0.35,
                'm' or 'w' or 'M' or 'W' or '%' or '@' or > '~' => 1.05,
                (>= 'a' and <= 'z') or (>= '0' and <= '9') => 0.65,
                _ => 0.85,
            }
        );

    private static IEnumerable<string> Wrapped(string sentence)
    {
        string line = "";
        foreach (string word in sentence.Split(' '))
        {
            if (line.Length > 0 && WidthOf($"{line} {word}", FontSize) > UsualWidth - (2 * Margin))
            {
                yield return line;
                line = "";
            }

            line = line.Length == 0 ? word : $"{line} {word}";
        }

        yield return line;
    }

    /// <summary>The picture as an element whose upper edge is at <paramref name="top"/>.</summary>
    private string At(double top) =>
        FormattableString.Invariant(
            $"""
            <svg xmlns="{Namespace}" y="{top}" width="{Width}" height="{bottom}" viewBox="{left} 0 {Width} {bottom}"
              font-family="sans-serif" font-size="{FontSize}" role="img">
            <title>{WebUtility.HtmlEncode(title)}</title><rect x="{left}" width="100%" height="100%" fill="#fff"/>
            <text x="{left + Margin}" y="20" font-size="15" font-weight="bold">{WebUtility.HtmlEncode(title)}</text>
            {shapes}</svg>

            """
        );

    private void Add(FormattableString shape) => shapes.Append(FormattableString.Invariant(shape)).Append('\n');
}
