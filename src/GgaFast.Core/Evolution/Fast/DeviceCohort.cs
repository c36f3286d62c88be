using System.Diagnostics;
using GgaFast.Evolution.Stages;
using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Operators.Planning;
using GgaFast.Operators.Start;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Evolution.Fast;

/// <summary>
/// As many individuals as fill a device, built and annealed there in one batch and at its own pace, while the CPU anneals the
/// island's.
/// </summary>
internal sealed class DeviceCohort
{
    private readonly FastSizing sizing;
    private readonly Island island;
    private readonly int tasksAtOnce;
    private readonly double seconds;
    private double stepsPerSecond;

    /// <param name="problem">The problem.</param>
    /// <param name="device">It sets the size.</param>
    /// <param name="seconds">When the individuals are to be cool.</param>
    public DeviceCohort(SearchProblem problem, IdleDevice device, double seconds)
    {
        this.seconds = seconds;
        tasksAtOnce = device.TasksAtOnce;
        stepsPerSecond = device.StepsPerSecond;
        int individuals = FastSizing.ToFill(tasksAtOnce, problem);
        sizing = new(problem, new(tasksAtOnce, stepsPerSecond * seconds), islands: 1, individuals);
        island = new(problem, number: 0, individuals);
    }

    /// <summary>Returns the individuals, best first, or none if the deadline comes before they are cool.</summary>
    public Mutant[] Anneal(IBackend device, RandomStream random, Deadline deadline)
    {
        long began = Stopwatch.GetTimestamp();
        var planner = new TaskPlanner(island, device) { Deadline = deadline };
        var population = new InitialPopulation(planner, sizing, new(planner, new(planner)));
        new Starts(planner, sizing).Build([.. Enumerable.Range(0, island.Size)], random.Fork(-1).Fork);
        for (int number = 0; !population.IsComplete && !deadline.Passed; number++)
        {
            Generation generation = Next(number, random, Stopwatch.GetElapsedTime(began).TotalSeconds);
            Run(generation, population, planner);
        }

        return deadline.Passed ? [] : [.. Enumerable.Range(0, island.Size).Select(CopyOf).OrderBy(each => each.Score)];
    }

    /// <summary>The cohort's whole time stands for the part of a run in which a population is annealed.</summary>
    private Generation Next(int number, RandomStream random, double elapsed)
    {
        double progress = sizing.AnnealingEnd * Math.Min(1, elapsed / seconds);
        double allSteps = stepsPerSecond * seconds;
        long steps = Math.Max(tasksAtOnce, (long)(allSteps / island.Problem.Tuning[RunParameters.DeviceGenerations]));
        return new(number, random.Fork(number), progress, steps, tasksAtOnce, allSteps / sizing.AnnealingEnd);
    }

    private void Run(Generation generation, InitialPopulation population, TaskPlanner planner)
    {
        long began = Stopwatch.GetTimestamp();
        planner.BeginGeneration();
        population.PlanTasks(generation);
        planner.Backend.Mutate(planner.Tasks, planner.Deadline);
        population.Replace(generation);
        planner.LearnPenalties();
        stepsPerSecond = planner.Tasks.Sum(task => (double)task.Steps) / Stopwatch.GetElapsedTime(began).TotalSeconds;
    }

    private Mutant CopyOf(int individual)
    {
        var plan = new PlanBuilder();
        plan.CopyFrom(island.Population[individual]);
        return new(individual, plan, island.Population.Scores[individual]);
    }
}
