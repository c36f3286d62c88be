using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators;
using GgaFast.Operators.Paper;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators.Paper;

public class PaperOperatorsTests
{
    [Fact]
    public void Every_start_child_and_mutant_is_a_feasible_permutation() => Problems.ForSeeds(40, seed =>
        {
            SearchProblem problem = (
                seed % 2 == 0 ? Problems.Generated(40, seed) : Problems.Mixed(25, seed)
            ).ForSearch();
            var island = new Island(problem, 0, 7);
            CpuBackend backend = problem.Backend();
            IOperators operators = new PaperAlgorithm(Settings.Tuned("paper.population=7"), islands: 1).OperatorsFor(
                island,
                backend
            );
            void Check() =>
                Assert.All(Enumerable.Range(0, island.Size), individual =>
                    Problems.AssertFeasiblePermutation(problem, island.Population[individual])
                );

            operators.Start(new((ulong)seed), Deadline.None);
            for (int number = 0; number < 3; number++)
            {
                Generation generation = Tasks.Generation(number: seed + number);
                Check();
                operators.Select(generation);
                IReadOnlyList<MutationTask> tasks = operators.Cross(generation);
                Check();
                backend.Mutate(tasks, Deadline.None);
                Assert.All(tasks, task =>
                    Assert.True(problem.Score(task.Output.View) <= problem.Score(task.Input.View))
                );
                operators.Replace(generation);
            }

            Check();
        });
}
