using GgaFast.Parameters;
using GgaFast.Segments;

namespace GgaFast.Formats.Requests;

/// <summary>The options that set parameters: <c>set</c> for any, and a short form each for the paper's main ones.</summary>
internal static class ParameterOptions
{
    public static readonly RequestOption<string> Set = new(
        "set",
        ValueKinds.Text("NAME=VALUE"),
        "Repeatable. Sets a parameter of the search; 'ggafast parameters' lists them."
    )
    {
        IsRepeatable = true,
    };

    private static readonly RequestOption<int?> Population = new(
        "population",
        ValueKinds.Whole(1, 100_000),
        "Short for population.size, or under the paper's algorithm for paper.population. [default: from the budget; 100]"
    );

    private static readonly RequestOption<double?> CrossoverRate = new(
        "crossover-rate",
        ValueKinds.Number("SHARE", 0, 1),
        "Short for paper.crossover-rate: the share of the pairs that are crossed. [default: 1]"
    );

    private static readonly RequestOption<double?> MutationRate = new(
        "mutation-rate",
        ValueKinds.Number("SHARE", 0, 1),
        "Short for exchange.scatter-share: the share of the population that a scatter deals out. [default: 0.8]"
    );

    private static readonly RequestOption<int?> Tournament = new(
        "tournament",
        ValueKinds.Whole(1, 100_000),
        "Short for paper.tournament: best-selection takes the best of this many. [default: 2]"
    );

    private static readonly RequestOption<int?> Rounds = new(
        "rounds",
        ValueKinds.Whole(0, 1_000_000_000),
        "Short for paper.rounds: the rounds of the iterated local search; 0 is a single descent. [default: 100]"
    );

    private static readonly RequestOption<string> Genes = new(
        "genes",
        ValueKinds.Choice("all", "customers"),
        "Short for paper.vehicle-genes: whether mutation-s exchanges vehicles too, or only customers. [default: all]"
    );

    public static RequestOption[] All => [Set, Population, CrossoverRate, MutationRate, Tournament, Rounds, Genes];

    /// <summary>The short form of a parameter's setting, as NAME=VALUE; null if it has none.</summary>
    public static string? ShortForm(KeyValuePair<string, double> setting, Algorithm algorithm)
    {
        if (setting.Key == PaperParameters.VehicleGenes.Name)
            return $"{Genes.Name}={(setting.Value == 0 ? "customers" : "all")}";
        RequestOption? option = Array.Find(ShortForms(algorithm), each => each.Parameter.Name == setting.Key).Option;
        return option is null ? null : Tuning.Spell(new(option.Name, setting.Value));
    }

    public static Dictionary<string, double> Parse(GivenOptions given, SolveOptions options)
    {
        foreach (RequestOption option in (RequestOption[])[CrossoverRate, Tournament, Rounds, Genes])
            given.Needs(option, options.Algorithm == Algorithm.Paper, "--algorithm paper");
        given.Needs(MutationRate, options.Exchange == ExchangeKind.Scatter, "--exchange scatter");

        Dictionary<string, double> values = ParseSettings(given.Texts(Set), given.Spell(Set));
        foreach (var (option, parameter) in ShortForms(options.Algorithm).Where(each => given.Has(each.Option)))
        {
            string text = option == Genes ? (given.Value(Genes) == "all" ? "on" : "off") : given.Texts(option)[^1];
            Put(values, parameter.Name, text, given.Spell(option));
        }

        return values;
    }

    /// <summary>Reads texts of the form NAME=VALUE, for the option that the user knows as <paramref name="spelled"/>.</summary>
    public static Dictionary<string, double> ParseSettings(IEnumerable<string> settings, string spelled)
    {
        Dictionary<string, double> values = [];
        foreach (string setting in settings)
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, var text])
                throw new InputException(
                    $"{spelled} takes NAME=VALUE, as in repair.hot=0.5, not {InputException.Quote(setting)}"
                );
            Put(values, name, text, spelled);
        }

        return values;
    }

    private static (RequestOption Option, SearchParameter Parameter)[] ShortForms(Algorithm algorithm) =>
        [
            (Population, algorithm == Algorithm.Paper ? PaperParameters.Population : PopulationParameters.Size),
            (CrossoverRate, PaperParameters.CrossoverRate),
            (MutationRate, RunParameters.ScatterShare),
            (Tournament, PaperParameters.Tournament),
            (Rounds, PaperParameters.Rounds),
            (Genes, PaperParameters.VehicleGenes),
        ];

    /// <summary>A retired name takes any value, and the run warns of it.</summary>
    private static void Put(Dictionary<string, double> values, string name, string text, string spelled)
    {
        double? number = text.ToLowerInvariant() switch
        {
            "on" or "true" or "yes" => 1,
            "off" or "false" or "no" => 0,
            _ => ValueKinds.NumberIn(text, double.MinValue, double.MaxValue),
        };
        if (Find(name, spelled) is { } parameter && !parameter.Allows(number ?? double.NaN))
            throw new InputException($"{spelled}: {name} takes {parameter.Allowed}, not {InputException.Quote(text)}");

        double value = number ?? 0;
        if (!values.TryAdd(name, value) && values[name] != value)
            throw new InputException($"{spelled}: {name} is given two values");
    }

    private static SearchParameter? Find(string name, string spelled)
    {
        try
        {
            return ParameterList.Current.Find(name);
        }
        catch (ParameterException unknown)
        {
            throw new InputException($"{spelled}: {unknown.Message}");
        }
    }
}
