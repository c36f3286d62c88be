using System.Text;
using System.Text.RegularExpressions;
using GgaFast.Formats;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Tests.Support;

/// <summary>Small tables for the readers' tests.</summary>
internal static class Tables
{
    public static ReadOptions Driven => new() { Speed = 30 };

    public static ReadOptions Laden => new() { Speed = 30, Capacity = [100] };

    /// <summary>A depot and two stops on a plane, with further columns. The depot's cells in them are empty.</summary>
    public static string With(string headers, string first, string second) =>
        $"id,x,y,{headers}\ndepot,0,0\na,30,0,{first}\nb,0,40,{second}\n";

    public static ReadOptions Naming(this ReadOptions options, params string[] columns) =>
        options with
        {
            Columns = columns.Select(column => column.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]),
        };

    public static ParsedProblem WithFleet(string stops, string fleet, ReadOptions? options = null)
    {
        var files = new Dictionary<string, byte[]> { ["fleet"] = Encoding.UTF8.GetBytes(fleet) };
        return ProblemReader.Read(
            Source.Of("day", Encoding.UTF8.GetBytes(stops)).With(files),
            (options ?? Driven) with
            {
                Fleet = "fleet",
            }
        );
    }

    public static string[] Warnings(this ParsedProblem file) =>
        [.. file.Notes.Where(note => note.StartsWith("warning: ", StringComparison.Ordinal))];

    /// <summary>The first run of --column options in a message, as a user would paste it.</summary>
    public static string[] FirstAdvice(string message)
    {
        Match run = Regex.Match(message, @"(?:--column (?:'(?<value>[^']+)'|(?<value>[^\s;,]+=\w+)) ?)+");
        return [.. run.Groups["value"].Captures.Select(capture => capture.Value)];
    }
}
