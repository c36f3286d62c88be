namespace GgaFast;

/// <summary>A run at one moment. It is reported after the first plan and after each generation.</summary>
public sealed class SolveProgress
{
    private readonly Lazy<PlanReport> best;

    internal SolveProgress(Lazy<PlanReport> best) => this.best = best;

    /// <summary>The wall time used.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>The share of the budget used, from 0 to 1.</summary>
    public double Fraction { get; internal init; }

    /// <summary>The mutation steps made.</summary>
    public long Moves { get; internal init; }

    /// <summary>Whether <see cref="Best"/> is new since the last report.</summary>
    public bool Improved { get; internal init; }

    /// <summary>The best plan so far. It is verified when first read.</summary>
    public PlanReport Best => best.Value;
}
