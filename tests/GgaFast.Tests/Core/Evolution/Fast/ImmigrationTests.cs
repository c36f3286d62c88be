using System.Diagnostics;
using GgaFast.Evolution.Fast;
using GgaFast.Evolution.Stages;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators.Planning;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Evolution.Fast;

public class ImmigrationTests
{
    [Fact]
    public void The_best_of_the_device_replaces_the_worst_of_the_island_and_no_twin_comes_in() =>
        Assert.Equal(["abc d e f", "abc def"], PopulationAfter(Objective.Distance, stepsOfDevice: 1e6));

    [Fact]
    public void A_device_too_slow_for_the_run_is_left_idle() =>
        Assert.Equal(["abc d e f", "a b c d e f"], PopulationAfter(Objective.Distance, stepsOfDevice: 1e-3));

    [Fact]
    public void Under_the_fleet_objective_the_device_is_left_idle() =>
        Assert.Equal(["abc d e f", "a b c d e f"], PopulationAfter(Objective.Fleet, stepsOfDevice: 1e6));

    /// <summary>The device is sent for just before the annealing ends. A route's letters are sorted.</summary>
    private static string[] PopulationAfter(Objective objective, double stepsOfDevice)
    {
        SearchProblem problem = Tiny.TwoArms.With(Tiny.Van with { Capacity = [3] }).ForSearch(objective);
        Island island = problem.IslandOf("abc d e f", "a b c d e f");
        using var backend = new WithIdleDevice(problem.Backend(), stepsOfDevice);
        long inAMinute = Stopwatch.GetTimestamp() + (60 * Stopwatch.Frequency);
        var planner = new TaskPlanner(island, backend) { Deadline = new(inAMinute, ByClock: true, default) };
        var sizing = new FastSizing(problem, new(TasksAtOnce: 2, Steps: 6000), islands: 1, individuals: 2);
        var population = new InitialPopulation(planner, sizing, new(planner, new(planner)));
        var immigration = new Immigration(planner, sizing, population);

        immigration.Tend(Tasks.Generation(progress: sizing.AnnealingEnd - 0.0002));
        population.Adopt();
        population.TrySelect(Tasks.Generation(progress: 0.99));
        immigration.Tend(Tasks.Generation(progress: 0.99));
        return [Sorted(problem.Spell(island.Population[0])), Sorted(problem.Spell(island.Population[1]))];
    }

    private static string Sorted(string plan) =>
        string.Join(' ', plan.Split(' ').Select(route => string.Concat(route.Order())).Order(StringComparer.Ordinal));

    /// <summary>Its device is the CPU, and does its work at once.</summary>
    private sealed class WithIdleDevice(CpuBackend cpu, double stepsPerSecond) : IBackend
    {
        public int Workers => cpu.Workers;

        public IdleDevice Idle => new(TasksAtOnce: 4, stepsPerSecond, work => work(cpu, CancellationToken.None));

        public void ForEach(int count, Action<int, int> action) => cpu.ForEach(count, action);

        public void Mutate(IReadOnlyList<MutationTask> tasks, Deadline deadline) => cpu.Mutate(tasks, deadline);

        public void Dispose() => cpu.Dispose();
    }
}
