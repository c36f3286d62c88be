using System.Diagnostics;
using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Randomness;

namespace GgaFast.Evolution;

/// <summary>
/// Turns a clock or a number of generations into progress from 0 to 1. Under a work budget, nothing here depends on
/// time or hardware.
/// </summary>
internal sealed class Budget
{
    /// <summary>Under a clock, a run has at least this many generations, so that even a short one regroups its routes often.</summary>
    private const int FewestGenerations = 150;

    /// <summary>Long generations repay the set-up of their tasks; short ones redraw the groups of routes more often.</summary>
    private const int StepsPerTask = 16_000;

    private const int TasksOfWorkBudget = 2;

    private readonly long began;
    private readonly long? generations;

    /// <summary>When the search must end, counted from the beginning.</summary>
    private readonly double seconds;
    private readonly long mostSteps;
    private readonly long fewestSteps;
    private double searchBegan;
    private double resumedAt;
    private double stepsPerSecond;
    private double lastEnd;

    /// <param name="options">With a time limit or generations, and a processor.</param>
    /// <param name="settings">They may bring an estimate of the work.</param>
    /// <param name="customers">The size of the problem.</param>
    /// <param name="began">The timestamp from which the time limit counts.</param>
    /// <param name="token">Ends the run early.</param>
    /// <param name="speed">The problem's steps in a second, over those of a plain one.</param>
    public Budget(
        SolveOptions options,
        SearchSettings settings,
        int customers,
        long began,
        CancellationToken token,
        double speed = 1
    )
    {
        this.began = began;
        generations = options.Generations;
        double limit = options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity;

        // Verifying and writing the plan must also fit the limit.
        double reserve = Math.Min(limit / 10, 0.04) + Math.Min(limit / 3, customers * 1.5e-5);
        seconds = Math.Min(limit, 1e8) - reserve;
        Limit = new(began + (long)(seconds * Stopwatch.Frequency), ByClock: !IsWorkBudget, token);

        Processor processor = options.Processor!;
        int usualTasks = IsWorkBudget ? TasksOfWorkBudget : Math.Max(1, processor.TasksAtOnce / options.Islands);
        int tasksAtOnce = settings.Work?.TasksAtOnce ?? options.TasksAtOnce ?? usualTasks;
        mostSteps = Math.Max((long)tasksAtOnce * Math.Min(StepsPerTask, 100 * customers), 12L * customers);
        fewestSteps = Math.Min(mostSteps, Math.Max(1000L * tasksAtOnce, 4L * customers));
        stepsPerSecond = speed * processor.StepsPerSecond * processor.TasksAtOnce / options.Islands;
        double steps = generations is long count ? count * (double)mostSteps : limit * stepsPerSecond;
        Work = settings.Work ?? new(tasksAtOnce, steps);
    }

    /// <summary>The run counts generations, and so is repeatable. Its islands wait for each other in every exchange.</summary>
    public bool IsWorkBudget => generations is not null;

    public WorkEstimate Work { get; }

    public Deadline Limit { get; }

    /// <summary>The generations finished.</summary>
    public long Generation { get; private set; }

    public double Elapsed => Stopwatch.GetElapsedTime(began).TotalSeconds;

    public double Progress
    {
        get
        {
            if (generations is long total)
                return Math.Min(1, (double)Generation / total);
            double sinceResuming = (Elapsed - searchBegan) / Math.Max(1e-9, seconds - searchBegan);
            return Math.Min(1, resumedAt + ((1 - resumedAt) * sinceResuming));
        }
    }

    public bool WorkDone => Generation >= generations;

    /// <summary>Under a clock, the new time limit covers what was left of the old one.</summary>
    public void Resume(long generation, double progress)
    {
        Generation = generation;
        resumedAt = Math.Min(progress, 0.9);
    }

    public void BeginSearch()
    {
        searchBegan = Elapsed;
        lastEnd = searchBegan;
    }

    public Generation Next(RandomStream ofIsland)
    {
        if (IsWorkBudget)
            return new(Generation, ofIsland.Fork(Generation), Progress, mostSteps, Work.TasksAtOnce, Work.Steps);
        double stepsInBudget = stepsPerSecond * (seconds - searchBegan) / (1 - resumedAt);
        long steps = (long)
            Math.Clamp(Math.Min(stepsInBudget / FewestGenerations, stepsPerSecond), fewestSteps, mostSteps);
        return new(Generation, ofIsland.Fork(Generation), Progress, steps, Work.TasksAtOnce, stepsInBudget);
    }

    /// <summary>Ends a generation in which each island planned this many steps, and moves the measured rate towards its own.</summary>
    public void Advance(double steps)
    {
        double now = Elapsed;
        double rate = steps / Math.Max(1e-6, now - lastEnd);
        double weight = Math.Min(0.5, (now - lastEnd) / 0.3);
        stepsPerSecond += weight * (rate - stepsPerSecond);
        lastEnd = now;
        Generation++;
    }
}
