using System.CommandLine;
using GgaFast.Formats;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Options;

/// <summary>The flags that describe the problem, and the reading of files by them.</summary>
internal sealed class ProblemFlags
{
    private readonly RequestFlags flags = new(ProblemOptions.All);

    public Option[] All => flags.All;

    /// <summary>The files that these flags name.</summary>
    public IEnumerable<string> Files(ParseResult parsed)
    {
        ReadOptions options = Options(parsed);
        IEnumerable<string> timed = options.Matrices.Select(value =>
            value[(value.IndexOf('=', StringComparison.Ordinal) + 1)..]
        );
        return
        [
            .. options.Matrices.Union(timed),
            .. new[] { options.Fleet, options.Traffic, options.Depot }.OfType<string>(),
        ];
    }

    /// <summary>The given rounding holds unless the flags have their own.</summary>
    public ParsedProblem Read(string path, ParseResult parsed, Rounding? rounding)
    {
        ReadOptions options = Options(parsed);
        return ProblemReader.Read(Open(path, parsed), options with { Rounding = options.Rounding ?? rounding });
    }

    public ReadOptions Options(ParseResult parsed) => ProblemOptions.Parse(flags.Given(parsed));

    public Source Open(string path, ParseResult parsed) =>
        Source.Open(path, flags.Given(parsed).Value(ProblemOptions.Encoding));
}
