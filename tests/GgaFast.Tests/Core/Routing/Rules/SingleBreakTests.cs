namespace GgaFast.Tests.Core.Routing.Rules;

public class SingleBreakTests
{
    [Theory]
    [InlineData(70, true)]
    [InlineData(69, false)]
    public void A_break_takes_its_time_from_the_shift(int end, bool fits)
    {
        DriverBreak lunch = new("lunch", 30) { Windows = [new(15, 15)] };
        PlaneRoutes.AssertFeasible(
            fits,
            Tiny.Line(2).With(Tiny.Van with { Breaks = [lunch], Shift = new(0, end) }),
            "ab"
        );
    }

    [Theory]
    [InlineData(false, 270)]
    [InlineData(true, 20)]
    public void A_route_that_is_home_before_lunch_can_be_excused_from_it(bool ifWorking, double duration)
    {
        DriverBreak lunch = new("lunch", 30) { Windows = [new(240, 300)], IfWorking = ifWorking };
        VehicleType paid = Tiny.Van with { Breaks = [lunch], CostPerDistance = 0, CostPerDuration = 1 };
        PlaneRoutes.AssertCost(duration, Tiny.Line(1).With("a", a => a with { Window = new(0, 10) }).With(paid), "a");
    }
}
