namespace GgaFast.Tests.Core.Routing.Rules;

public class DurationLimitTests
{
    /// <summary>The route "ab" leaves at 20 at the latest, waits for b until 100, and is back at 120.</summary>
    private static Problem LongWait(double limit) =>
        Tiny.Line(2)
            .With("a", a => a with { Window = new(0, 30) })
            .With("b", b => b with { Window = new(100, 200) })
            .With(Tiny.Van with { MaxDuration = limit });

    [Theory]
    [InlineData(100, true)]
    [InlineData(99, false)]
    public void Waiting_counts_as_far_as_a_later_departure_cannot_avoid_it(double limit, bool feasible)
    {
        var task = TaskRoutes.Of(LongWait(limit), "ab");
        Assert.Equal(feasible, task.Totals.Feasible);
        Assert.Equal(feasible, task.Problem.IsFeasible(0, task.Problem.NodesOf("ab")));
    }

    [Theory]
    [InlineData("a / b", 'b', 'a')]
    [InlineData("b / a", 'a', '0')]
    public void An_insertion_foresees_the_excess(string plan, char customer, char slot)
    {
        var task = TaskRoutes.Of(LongWait(60), plan);
        Assert.Equal(40, task.Price(task[customer], task[slot]).Warp / task.Problem.Scales.Time.Factor);
    }
}
