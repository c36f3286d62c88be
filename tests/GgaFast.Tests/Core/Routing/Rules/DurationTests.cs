namespace GgaFast.Tests.Core.Routing.Rules;

public class DurationTests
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
    public void Waiting_counts_as_far_as_a_later_departure_cannot_avoid_it(double limit, bool feasible) =>
        PlaneRoutes.AssertFeasible(feasible, LongWait(limit), "ab");

    [Theory]
    [InlineData("a / b", 'b', 1)]
    [InlineData("b / a", 'a', 0)]
    public void An_insertion_foresees_the_excess(string plan, char customer, int slot)
    {
        var task = PlaneRoutes.Of(LongWait(60), plan);
        Assert.Equal(40, task.Price(customer, route: 0, slot).Excess / task.Problem.Scales.Time.Factor);
    }

    [Fact]
    public void The_wage_is_paid_for_waiting_too_and_service_at_its_own_rate_besides()
    {
        Problem paid = LongWait(999)
            .With("b", b => b with { ServiceTime = 5 })
            .With(Tiny.Van with { CostPerDuration = 2, CostPerWorkTime = 3 });
        Assert.Equal(40 + (2 * 105) + (3 * 5), PlaneRoutes.Of(paid, "ab").Cost);
        Assert.Equal(20 + (2 * 85) + (3 * 5), PlaneRoutes.Of(paid, "a / b").Price('b', route: 0, slot: 1).Cost, 2);
    }
}
