using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators.Fast;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Fast;

public class DeviceCohortTests
{
    private static readonly SearchProblem Problem = Problems.Generated(60).ForSearch();

    [Theory]
    [InlineData(3)]
    [InlineData(8)]
    public void There_is_a_feasible_individual_for_each_lane_and_the_best_comes_first(int lanes)
    {
        Mutant[] individuals = Anneal(lanes, Deadline.None);
        Assert.Equal(lanes, individuals.Length);
        Assert.All(individuals, each => Problems.AssertFeasiblePermutation(Problem, each.Plan.View));
        Assert.Equal(individuals.Min(each => Problem.Score(each.Plan.View)), individuals[0].Score);
    }

    [Fact]
    public void A_cohort_that_is_stopped_gives_nothing() =>
        Assert.Empty(Anneal(lanes: 3, Deadline.None with { Token = new(canceled: true) }));

    private static Mutant[] Anneal(int lanes, Deadline deadline)
    {
        using CpuBackend backend = Problem.Backend();
        var device = new IdleDevice(lanes, StepsPerSecond: 100_000, Start: _ => { });
        return new DeviceCohort(Problem, device, seconds: 0.05).Anneal(backend, new(1), deadline);
    }
}
