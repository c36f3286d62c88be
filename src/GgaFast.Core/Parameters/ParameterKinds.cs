namespace GgaFast.Parameters;

internal sealed class RealParameter(string name, double usual, double min, double max, string description)
    : SearchParameter(name, usual, min, max, description);

internal sealed class WholeParameter(string name, int usual, int min, int max, string description)
    : SearchParameter(name, usual, min, max, description);

/// <summary>An operator or a stage that is on unless it is set to 0. Its row in a profile has the same name.</summary>
internal sealed class Switch(string name, string description)
    : SearchParameter(name, usual: 1, min: 0, max: 1, description);

/// <summary>A parameter for tasks of short routes, and its twin for long ones, whose name ends in "-long".</summary>
internal sealed class ByRouteLength(string name, (int Short, int Long) usual, int min, int max, string description)
{
    public WholeParameter Short { get; } = new(name, usual.Short, min, max, $"{description}, on short routes.");

    public WholeParameter Long { get; } = new($"{name}-long", usual.Long, min, max, $"{description}, on long routes.");
}
