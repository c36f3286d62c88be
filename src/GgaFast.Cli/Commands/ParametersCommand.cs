using System.CommandLine;
using GgaFast.Cli.Options;
using GgaFast.Cli.Output;
using GgaFast.Formats.Plans;
using GgaFast.Parameters;

namespace GgaFast.Cli.Commands;

internal sealed class ParametersCommand : Command
{
    public ParametersCommand(Terminal terminal)
        : base("parameters", "List the parameters of the search, which --set NAME=VALUE changes.")
    {
        Option<string?> format = Flags.Choice("--format", ["table", "json"], "[default: table]");
        Add(format);
        SetAction(parsed =>
        {
            if (parsed.GetValue(format) == "json")
                terminal.Out.Write(ParameterJson.Text());
            else
                terminal.Table(
                    ["Name", "Default", "Range", "Algorithm", "What it trades"],
                    SearchParameter.All.Select(Cells)
                );
        });
    }

    private static string[] Cells(SearchParameter parameter) =>
        [
            parameter.Name,
            NumberText.Of(parameter.Default),
            parameter is Switch ? "0 or 1" : $"{NumberText.Of(parameter.Min)} to {NumberText.Of(parameter.Max)}",
            ParameterJson.AlgorithmOf(parameter),
            parameter.Description,
        ];
}
