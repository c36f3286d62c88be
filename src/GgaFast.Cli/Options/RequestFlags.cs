using System.CommandLine;
using GgaFast.Formats.Requests;

namespace GgaFast.Cli.Options;

/// <summary>Some options of a request, as flags of the command.</summary>
internal sealed class RequestFlags(RequestOption[] options)
{
    private const string Prefix = "--";

    public Option[] All { get; } = Array.ConvertAll(options, FlagOf);

    /// <summary>A switch has no text of its own.</summary>
    public GivenOptions Given(ParseResult parsed) =>
        new(
            from flag in All
            let result = parsed.GetResult(flag)
            where result is { Implicit: false }
            from text in result.Tokens.Select(token => token.Value).DefaultIfEmpty("true")
            select (flag.Name[Prefix.Length..], text),
            Prefix
        );

    private static Option FlagOf(RequestOption option)
    {
        string name = Prefix + option.Name;
        if (option.Placeholder.Length == 0)
            return Flags.Switch(name, option.Description);
        if (option.IsRepeatable)
            return new Option<string[]>(name) { HelpName = option.Placeholder, Description = option.Description };

        Option<string?> flag = Flags.Text(name, option.Placeholder, option.Description);
        flag.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && option.Refusal(name, token.Value) is { } refusal)
                result.AddError(refusal);
        });
        return flag;
    }
}
