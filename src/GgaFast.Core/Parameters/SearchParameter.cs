using GgaFast.Parameters;

namespace GgaFast;

/// <summary>A tuned constant of the search, which <see cref="SolveOptions.Parameters"/> can set by its name.</summary>
public abstract class SearchParameter
{
    private protected SearchParameter(string name, double usual, double min, double max, string description)
    {
        Name = name;
        Default = usual;
        Min = min;
        Max = max;
        Description = description;
    }

    /// <summary>The parameters of both algorithms, in the order of their names.</summary>
    public static IReadOnlyList<SearchParameter> All => ParameterList.Current.All;

    /// <summary>Its name, such as "repair.region".</summary>
    public string Name { get; }

    /// <summary>Its value unless it is set. A later release may tune it anew.</summary>
    public double Default { get; }

    /// <summary>The least value.</summary>
    public double Min { get; }

    /// <summary>The greatest value.</summary>
    public double Max { get; }

    /// <summary>What it is, and what it trades.</summary>
    public string Description { get; }

    /// <summary>Whether it takes only whole numbers. A switch does: 1 is on, and 0 is off.</summary>
    public bool IsWhole => this is not RealParameter;

    /// <summary>The algorithm that uses it; null if both do.</summary>
    public Algorithm? Algorithm
    {
        get
        {
            if (IsShared)
                return null;
            return Name.StartsWith("paper.", StringComparison.Ordinal)
                ? GgaFast.Algorithm.Paper
                : GgaFast.Algorithm.Fast;
        }
    }

    internal bool IsShared { get; init; }

    /// <summary>The values that it takes, in words.</summary>
    internal string Allowed =>
        this is Switch
            ? "1 (on) or 0 (off)"
            : $"a {(IsWhole ? "whole " : "")}number from {NumberText.Of(Min)} to {NumberText.Of(Max)}";

    internal bool Allows(double value) => value >= Min && value <= Max && (!IsWhole || double.IsInteger(value));
}
