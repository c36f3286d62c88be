using GgaFast.Randomness;

namespace GgaFast.Operators;

/// <summary>What one island's budget is expected to buy.</summary>
internal readonly record struct WorkEstimate(int TasksAtOnce, double Steps);

/// <summary>One island's view of one generation.</summary>
/// <param name="Number">Counted from zero.</param>
/// <param name="Random">The stream of this seed, island and generation.</param>
/// <param name="Progress">The share of the budget used so far.</param>
/// <param name="Steps">The mutation steps to spend.</param>
/// <param name="TasksAtOnce">How many tasks run at once, or are taken to under a work budget.</param>
/// <param name="StepsInBudget">The steps that the whole budget buys, at the rate measured so far.</param>
internal readonly record struct Generation(
    long Number,
    RandomStream Random,
    double Progress,
    long Steps,
    int TasksAtOnce,
    double StepsInBudget
)
{
    public double StepsUntil(double progress) => (progress - Progress) * StepsInBudget;

    /// <summary>The generation as if the budget had begun at <paramref name="start"/>.</summary>
    public Generation After(double start) =>
        this with
        {
            Progress = (Progress - start) / (1 - start),
            StepsInBudget = StepsInBudget * (1 - start),
        };
}
