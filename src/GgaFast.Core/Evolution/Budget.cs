using System.Diagnostics;
using GgaFast.Evolution.Requests;
using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Parameters;
using GgaFast.Randomness;

namespace GgaFast.Evolution;

/// <summary>
/// Turns a clock or a number of generations into progress from 0 to 1. Under a work budget, nothing here depends on
/// time or hardware.
/// </summary>
internal sealed class Budget
{
    private const int TasksOfWorkBudget = 2;

    // The steps in a second for each one of the plain problem: under rules that depend on the order of a route, and that walk along it.
    private const double SpeedUnderDayRules = 0.35;
    private const double SpeedUnderWalkedRules = 0.14;

    // For each customer.
    private const double SecondsToVerify = 1.5e-5;
    private const double SecondsToVerifyWithEarnedBreaks = 6e-4;

    private readonly long began;
    private readonly long? generations;

    /// <summary>When the search must end, counted from the beginning.</summary>
    private readonly double seconds;
    private readonly long mostSteps;
    private readonly long fewestSteps;
    private readonly int fewestGenerations;
    private double searchBegan;
    private double resumedAt;
    private double stepsPerSecond;
    private double lastEnd;

    /// <param name="setup">The run.</param>
    /// <param name="began">The timestamp from which the time limit counts.</param>
    /// <param name="token">Ends the run early.</param>
    public Budget(RunSetup setup, long began, CancellationToken token)
    {
        SolveOptions options = setup.Options;
        Tuning tuning = setup.Tuning;
        long customers = setup.Request.Problem.Customers.Count;
        this.began = began;
        generations = options.Generations;
        double limit = options.TimeLimit?.TotalSeconds ?? double.PositiveInfinity;

        // Verifying and writing the plan must also fit the limit.
        bool earnsBreaks = setup.Request.Problem.VehicleTypes.Any(type => type.EarnsBreaks);
        double toVerify = customers * (earnsBreaks ? SecondsToVerifyWithEarnedBreaks : SecondsToVerify);
        double reserve = Math.Min(limit / 10, 0.04) + Math.Min(limit / 3, toVerify);
        seconds = Math.Min(limit, 1e8) - reserve;
        Limit = new(began + (long)(seconds * Stopwatch.Frequency), ByClock: !IsWorkBudget, token);

        int usualTasks = IsWorkBudget ? TasksOfWorkBudget : Math.Max(1, setup.Cpu.TasksAtOnce / options.Islands);
        int tasksAtOnce = setup.Request.Work?.TasksAtOnce ?? options.TasksAtOnce ?? usualTasks;
        long stepsOfTask = Math.Min(
            tuning[RunParameters.StepsPerTask],
            tuning[RunParameters.StepsPerCustomer] * customers
        );
        mostSteps = Math.Max(tasksAtOnce * stepsOfTask, tuning[RunParameters.LeastStepsPerCustomer] * customers);
        long shrunkSteps = Math.Max(
            (long)tuning[RunParameters.ShrunkStepsPerTask] * tasksAtOnce,
            tuning[RunParameters.ShrunkStepsPerCustomer] * customers
        );
        fewestSteps = Math.Min(mostSteps, shrunkSteps);
        fewestGenerations = tuning[RunParameters.FewestGenerations];

        stepsPerSecond =
            SpeedOf(setup.Request.Problem) * setup.Cpu.StepsPerSecond * setup.Cpu.TasksAtOnce / options.Islands;
        double steps = generations is long count ? count * (double)mostSteps : limit * stepsPerSecond;
        Work = setup.Request.Work ?? new(tasksAtOnce, steps);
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
            Math.Clamp(Math.Min(stepsInBudget / fewestGenerations, stepsPerSecond), fewestSteps, mostSteps);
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

    private static double SpeedOf(Problem problem)
    {
        if (problem.WalkedRule is not null)
            return SpeedUnderWalkedRules;
        return problem.DependsOnOrder ? SpeedUnderDayRules : 1;
    }
}
