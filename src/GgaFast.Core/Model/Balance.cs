namespace GgaFast;

/// <summary>What the routes of a plan can be compared by.</summary>
public enum BalanceMeasure
{
    /// <summary>The time from a route's departure to its end.</summary>
    Duration,

    /// <summary>The number of its customers.</summary>
    Stops,

    /// <summary>The distance that it drives.</summary>
    Distance,

    /// <summary>All that it delivers and collects, in the first dimension of the load.</summary>
    Load,
}

/// <summary>
/// The most by which two used routes may differ in one measure. Serving customers comes first: where the spread cannot be met, the solver
/// gives the nearest plan that it finds, with a warning.
/// </summary>
/// <param name="Measure">What is compared.</param>
/// <param name="Spread">In the problem's own unit of that measure.</param>
public readonly record struct Balance(BalanceMeasure Measure, double Spread)
{
    /// <summary>The measure as files and messages name it.</summary>
    internal string Name => Measure.ToString().ToLowerInvariant();

    internal static void Check(IReadOnlyList<Balance> balances)
    {
        foreach (Balance balance in balances)
        {
            ProblemCheck.Require(Enum.IsDefined(balance.Measure), "a measure of balance is unknown");
            ProblemCheck.Require(
                balance.Spread is >= 0 and <= ProblemCheck.Largest,
                $"the spread of {balance.Name} must be a number from 0"
            );
            ProblemCheck.Require(
                balances.Count(other => other.Measure == balance.Measure) == 1,
                $"the balance of {balance.Name} is given twice"
            );
        }
    }
}
