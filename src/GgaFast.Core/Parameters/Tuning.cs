using System.Globalization;

namespace GgaFast.Parameters;

/// <summary>The value of every parameter in one run. It never changes. A loop that is hot reads its values beforehand.</summary>
internal sealed class Tuning
{
    private readonly Dictionary<SearchParameter, double> changed = [];

    private Tuning() { }

    public static Tuning Default { get; } = new();

    /// <summary>The values that are not the defaults, in the order of their names.</summary>
    public SortedDictionary<string, double> Changed =>
        new(changed.ToDictionary(each => each.Key.Name, each => each.Value), StringComparer.Ordinal);

    public double this[RealParameter parameter] => ValueOf(parameter);

    public int this[WholeParameter parameter] => (int)ValueOf(parameter);

    public bool this[Switch parameter] => ValueOf(parameter) != 0;

    /// <summary>Checks the given values. One that will have no effect gets a warning.</summary>
    /// <exception cref="ParameterException">A name is unknown, or a value out of range.</exception>
    public static Tuning Of(
        IReadOnlyDictionary<string, double> given,
        Algorithm algorithm,
        Action<string> warn,
        ParameterList? known = null
    )
    {
        var tuning = new Tuning();
        foreach (var (name, value) in given)
        {
            known ??= ParameterList.Current;
            if (known.Find(name) is { } parameter)
                tuning.Set(parameter, value, algorithm, warn);
            else
                warn($"the parameter {name} is retired, and has no effect: {known.FateOf(name)}");
        }

        return tuning;
    }

    /// <summary>A setting as the user writes it, with every digit of its value.</summary>
    public static string Spell(KeyValuePair<string, double> setting) =>
        $"{setting.Key}={setting.Value.ToString(CultureInfo.InvariantCulture)}";

    private void Set(SearchParameter parameter, double value, Algorithm algorithm, Action<string> warn)
    {
        if (!parameter.Allows(value))
        {
            string shown = value.ToString(CultureInfo.InvariantCulture);
            throw new ParameterException($"{parameter.Name} takes {parameter.Allowed}, not {shown}");
        }

        if (value == parameter.Default)
            return;

        changed[parameter] = value;
        if (parameter.Algorithm is { } own && own != algorithm)
            warn(
                $"the parameter {parameter.Name} has no effect: it needs the algorithm '{own.ToString().ToLowerInvariant()}'"
            );
    }

    private double ValueOf(SearchParameter parameter) => changed.GetValueOrDefault(parameter, parameter.Default);
}
