namespace GgaFast.Tests.Formats.Tables;

public sealed class DriverColumnsTests : IDisposable
{
    private const string Stops = "id,x,y,service (min),window\ndepot,0,0,,\na,1,0,10,08:00-09:00\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_break_may_be_earned_by_driving_or_by_work()
    {
        VehicleType van = Read(
            "break after driving (h),break after work (h),break duration (min)",
            "4.5,6,45"
        ).VehicleTypes[0];
        Assert.Equal(
            (270.0, 360.0, 45.0, 0),
            (van.BreakAfterDriving, van.BreakAfterWork, van.BreakDuration, van.Breaks.Count)
        );
    }

    [Theory]
    [InlineData("no", 0)]
    [InlineData("yes", 1)]
    public void A_morning_route_fits_half_a_day_only_if_it_owes_no_lunch(string ifWorking, int routes)
    {
        Problem day = Read(
            "shift,break,break duration (min),max duration (h),break if working",
            $"08:00-18:00,12:30-13:30,45,4,{ifWorking}"
        );
        Assert.Equal(routes, Solver.Solve(day, new() { Generations = 1 }).Vehicles);
    }

    [Fact]
    public void A_vehicle_may_have_to_end_empty() =>
        Assert.True(Read("reload at,end empty", "depot,yes").VehicleTypes[0].EndsEmpty);

    private Problem Read(string headers, string cells) =>
        Files
            .Read(
                Stops,
                new() { Fleet = scratch.Write("fleet.csv", $"type,count,speed,{headers}\nvan,1,30,{cells}\n") }
            )
            .Problem;
}
