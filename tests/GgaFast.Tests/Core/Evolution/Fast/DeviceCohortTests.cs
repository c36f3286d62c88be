using GgaFast.Evolution.Fast;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators.Planning;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Evolution.Fast;

public class DeviceCohortTests
{
    private static readonly SearchProblem Problem = Problems.Generated(60).ForSearch();

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void There_is_a_feasible_individual_for_each_task_and_the_best_comes_first(int tasksAtOnce)
    {
        Mutant[] individuals = Anneal(tasksAtOnce, Deadline.None);
        Assert.Equal(tasksAtOnce, individuals.Length);
        Assert.All(individuals, each => Problems.AssertFeasiblePermutation(Problem, each.Plan.View));
        Assert.Equal(individuals.Min(each => Problem.Score(each.Plan.View)), individuals[0].Score);
    }

    [Fact]
    public void A_cohort_that_is_stopped_gives_nothing() =>
        Assert.Empty(Anneal(tasksAtOnce: 3, Deadline.None with { Token = new(canceled: true) }));

    private static Mutant[] Anneal(int tasksAtOnce, Deadline deadline)
    {
        using CpuBackend backend = Problem.Backend();
        var device = new IdleDevice(tasksAtOnce, StepsPerSecond: 100_000, Start: _ => { });
        return new DeviceCohort(Problem, device, seconds: 0.05).Anneal(backend, new(1), deadline);
    }
}
