using GgaFast.Mutation;
using GgaFast.Operators;
using GgaFast.Routing;

namespace GgaFast.Tests.Core.Operators;

public class ResultMergerTests
{
    [Fact]
    public void Results_on_different_routes_are_all_taken() => Assert.Equal("ba cd fe", Merged("ba", "fe"));

    [Fact]
    public void A_result_that_overlaps_an_earlier_one_is_passed_over() =>
        Assert.Equal("abcd ef", Merged("abcd", "cdef"));

    [Fact]
    public void The_last_free_vehicle_goes_to_the_first_result_that_needs_it() =>
        Assert.Equal("a b cd ef", Merged("a b", "e f"));

    private static string Merged(params string[] results)
    {
        SearchProblem problem = Tiny.Line(6).With(Tiny.Van with { Count = 4 }).ForSearch();
        MutationTask[] tasks = Array.ConvertAll(results, _ => new MutationTask { Succeeded = true });
        foreach (var (task, result) in tasks.Zip(results))
            task.Output.CopyFrom(problem.Build(result).View);
        return problem.Spell(new ResultMerger(problem).Merge(problem.Build("ab cd ef").View, tasks));
    }
}
