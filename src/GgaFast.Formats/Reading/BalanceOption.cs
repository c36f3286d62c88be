using GgaFast.Formats.Text;

namespace GgaFast.Formats.Reading;

/// <summary>The option --balance, which applies to a file of any format.</summary>
internal static class BalanceOption
{
    /// <summary>The names of the measures, between spaces.</summary>
    public const string Measures = "duration stops distance load";

    /// <summary>Reads a value of the form MEASURE=SPREAD.</summary>
    public static Balance Parse(string text)
    {
        if (
            text.Split('=', StringSplitOptions.TrimEntries) is [var name, var number]
            && Measures.Split(' ').Contains(name, StringComparer.OrdinalIgnoreCase)
            && WordReader.IsNumber(number, out double spread)
            && spread is >= 0 and <= ProblemCheck.Largest
        )
            return new(Enum.Parse<BalanceMeasure>(name, ignoreCase: true), spread);

        throw new InputException(
            "--balance takes duration, stops, distance or load, and a number from 0, as in duration=60, "
                + $"not {InputException.Quote(text)}"
        );
    }

    /// <summary>The file's own balances stay, but for the measures that the options name.</summary>
    public static Problem Apply(ParsedProblem file, ReadOptions options, Source source)
    {
        if (options.Balances.CountBy(balance => balance.Name).FirstOrDefault(each => each.Value > 1).Key is { } twice)
            throw new InputException($"--balance gives {twice} twice");
        bool hasLoads = file.Problem.Customers.Any(customer => customer.Demand.Count + customer.Pickup.Count > 0);
        if (!hasLoads && options.Balances.Any(balance => balance.Measure == BalanceMeasure.Load))
            throw source.Error("--balance cannot compare loads, since the stops have none");

        // Beside clock times the model counts in minutes, whatever the unit of the table's plain numbers.
        double scale = file.Times.IsClock && options.TimeUnit is { } unit ? (double)unit / (double)TimeUnit.Minutes : 1;
        IEnumerable<Balance> given = options.Balances.Select(balance =>
            balance.Measure == BalanceMeasure.Duration ? balance with { Spread = balance.Spread * scale } : balance
        );
        return file.Problem.WithBalances(given.UnionBy(file.Problem.Balances, balance => balance.Measure));
    }
}
