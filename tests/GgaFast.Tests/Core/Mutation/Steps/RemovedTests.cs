using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Steps;
using GgaFast.Randomness;
using GgaFast.Routing.Planes;

namespace GgaFast.Tests.Core.Mutation.Steps;

public class RemovedTests
{
    private static readonly Problem Staggered = Tiny.Line(20)
        .With("c", c => c with { Priority = 1 })
        .With("t", t => t with { Prize = 9 });

    [Theory]
    [InlineData("order.far", false, "tsrqponmlkjihgfedcba")]
    [InlineData("order.close", false, "abcdefghijklmnopqrst")]
    [InlineData("order.far", true, "csrqponmlkjihgfedbat")]
    public void Customers_go_back_in_the_order_that_is_drawn_or_the_heavy_first(
        string order,
        bool heavyFirst,
        string expected
    )
    {
        string settings = string.Join(
            ' ',
            Urgencies.Weights.Select(weight => $"{weight.Short.Name}={(weight.Short.Name == order ? 1 : 0)}")
        );
        var problem = Staggered.ForSearch(settings: settings);
        var task = PlaneRoutes.Of(problem, problem.Build("abcdefghij klmnopqrst"));
        Removed<PlainLanes> removed = OpenIn(task);
        foreach (char letter in "jihgfedcbaklmnopqrst")
            removed.Add(task[letter]);

        var random = new StepRandom(1);
        removed.Sort(ref random);
        if (heavyFirst)
            removed.PutHeavyFirst(task.Tables.Weight, int.MaxValue);
        Assert.Equal(
            expected,
            problem.Letters(Enumerable.Range(0, 20).Select(_ => task.Memory.Nodes.All[removed.TakeNext()]))
        );
    }

    private static Removed<PlainLanes> OpenIn(PlaneRoutes task)
    {
        TaskLayout layout = default;
        layout.Begin(task.Memory.Buffer.Window);
        StepTables tables = default;
        tables.Claim(ref layout);
        Removed<PlainLanes> removed = default;
        removed.Claim(ref layout, tables);
        return removed;
    }
}
