using System.Text.Json.Nodes;

namespace GgaFast.Formats.Plans;

/// <summary>The list of the search's parameters, as the command and the service give it.</summary>
internal static class ParameterJson
{
    public static string Text() => JsonPlan.Text(JsonPlan.List(SearchParameter.All, Describe));

    public static string AlgorithmOf(SearchParameter parameter) =>
        parameter.Algorithm?.ToString().ToLowerInvariant() ?? "both";

    private static JsonObject Describe(SearchParameter parameter) =>
        new()
        {
            ["name"] = parameter.Name,
            ["default"] = parameter.Default,
            ["min"] = parameter.Min,
            ["max"] = parameter.Max,
            ["whole"] = parameter.IsWhole,
            ["algorithm"] = AlgorithmOf(parameter),
            ["description"] = parameter.Description,
        };
}
