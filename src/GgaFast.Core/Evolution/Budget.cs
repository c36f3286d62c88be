using System.Diagnostics;
using GgaFast.Operators.Fast;
using GgaFast.Tasks;

namespace GgaFast.Evolution;

/// <summary>What one island's budget is expected to buy.</summary>
internal readonly record struct WorkEstimate(int Lanes, double Steps);

/// <summary>Turns a clock or a number of generations into progress from 0 to 1. Under a work budget, nothing here depends on time or hardware.</summary>
internal sealed class Budget
{
    /// <summary>Under a clock, a run has at least this many generations, so that even a short one regroups its routes often.</summary>
    private const int FewestGenerations = 150;

    private readonly long began;
    private readonly double seconds;
    private readonly long stepsPerGeneration;
    private readonly long fewestSteps;
    private double searchBegan;
    private double resumedAt;
    private double stepsPerSecond;
    private double lastEnd;

    public Budget(SolveOptions options, SearchSettings settings, IBackendSource backend, int customers, long began, CancellationToken token)
    {
        this.began = began;
        Generations = options.Generations ?? (options is { TimeLimit: null, Algorithm: Algorithm.Paper } ? SolveOptions.PaperGenerations : null);
        double limit = options.TimeLimit?.TotalSeconds ?? (Generations is null ? SolveOptions.DefaultSeconds : double.PositiveInfinity);

        // Verifying and writing the plan must also fit the limit.
        seconds = Math.Min(limit, 1e8) - Math.Min(limit / 10, 0.04 + (customers * 1e-5));
        int lanes = settings.Work?.Lanes ?? settings.Lanes ?? (Generations is null ? Math.Max(1, backend.Lanes / options.Islands) : 2);
        stepsPerGeneration = FastSizing.StepsPerGeneration(customers, lanes);
        fewestSteps = Math.Min(stepsPerGeneration, Math.Max(1000L * lanes, 4L * customers));
        stepsPerSecond = backend.StepsPerSecond * backend.Lanes / options.Islands;
        Work = settings.Work ?? new(lanes, Generations * (double)stepsPerGeneration ?? limit * stepsPerSecond);

        // A work budget stops only between generations, so that a resumed run is the same as an unbroken one.
        Limit = new(began + (long)(seconds * Stopwatch.Frequency), Generations is null, token);
        WithinGeneration = Generations is null ? Limit : settings.SaveCheckpoint is null ? Limit with { ByClock = false } : Deadline.None;
    }

    public long? Generations { get; }

    public WorkEstimate Work { get; }

    public Deadline Limit { get; }

    public Deadline WithinGeneration { get; }

    /// <summary>The generations finished.</summary>
    public long Generation { get; private set; }

    public double Elapsed => Stopwatch.GetElapsedTime(began).TotalSeconds;

    public double Progress => Generations is long total
        ? Math.Min(1, (double)Generation / total)
        : Math.Min(1, resumedAt + ((1 - resumedAt) * (Elapsed - searchBegan) / Math.Max(1e-9, seconds - searchBegan)));

    public bool WorkDone => Generation >= Generations;

    /// <summary>Under a clock, the new time limit covers what was left of the old one.</summary>
    public void Resume(long generation, double progress) => (Generation, resumedAt) = (generation, Math.Min(progress, 0.9));

    public void BeginSearch() => lastEnd = searchBegan = Elapsed;

    public Generation Next(RandomStream island)
    {
        double whole = Generations is null ? stepsPerSecond * (seconds - searchBegan) / (1 - resumedAt) : Work.Steps;
        long steps = Generations is null ? (long)Math.Clamp(Math.Min(whole / FewestGenerations, stepsPerSecond), fewestSteps, stepsPerGeneration) : stepsPerGeneration;
        return new(Generation, island.Fork(Generation), Progress, steps, Work.Lanes, whole);
    }

    /// <summary>Ends a generation in which each island planned this many steps.</summary>
    public void Advance(double steps)
    {
        double now = Elapsed, weight = Math.Min(0.5, (now - lastEnd) / 0.3);
        stepsPerSecond += weight * ((steps / Math.Max(1e-6, now - lastEnd)) - stepsPerSecond);
        (lastEnd, Generation) = (now, Generation + 1);
    }
}
