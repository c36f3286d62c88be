using GgaFast.Formats;
using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class StopTiesTests
{
    private const string Fleet = "type,count,capacity\nRed,1,10\nblue,1,10\n";

    [Fact]
    public void Each_column_is_read()
    {
        string stops = With(
            "Vehicle,Preferred vehicle,Preference cost,Group,After,Position,Weight",
            "red; blue,blue,,G1,,first,1",
            ",RED,4,g1.,a,,1"
        );
        Problem problem = WithFleet(stops, Fleet, Driven with { Strict = true, PreferenceCost = 9 }).Problem;
        Assert.Equal(
            [("Red blue", "blue", 9, "G1", null, RoutePosition.First), ("", "Red", 4, "G1", "a", RoutePosition.Any)],
            problem.Customers.Select(stop =>
                (
                    string.Join(' ', stop.AllowedVehicles),
                    stop.PreferredVehicle!,
                    stop.PreferenceCost!.Value,
                    stop.Group!,
                    stop.After,
                    stop.Position
                )
            )
        );
    }

    [Theory]
    [InlineData("after", "b", "a", "rows 3, 4: customers a, b: they come after each other in a ring")]
    [InlineData("after", "", "z", "row 4: customer b: it comes after 'z', and there is no such stop")]
    [InlineData("vehicle", "", "green", "row 4: customer b: the fleet has no vehicle 'green'")]
    [InlineData(
        "group,vehicle",
        "G,red",
        "G,blue",
        "rows 3, 4: customers a, b: no vehicle may carry all of the group 'G'"
    )]
    [InlineData("group,demand", "G,6", "G,6", "rows 3, 4: customers a, b: no vehicle may carry all of the group 'G'")]
    [InlineData(
        "after,vehicle",
        ",red",
        "a,blue",
        "rows 3, 4: customers a, b: b comes after a, and no vehicle may carry both"
    )]
    [InlineData(
        "after,position",
        ",",
        "a,first",
        "rows 3, 4: customers a, b: b comes after a, and their positions say otherwise"
    )]
    public void A_contradiction_is_refused_with_its_rows(string headers, string first, string second, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<InputException>(() => WithFleet(With(headers, first, second), Fleet)).Message
        );

    [Fact]
    public void A_stop_waits_for_none_that_is_done() =>
        Assert.Null(Assert.Single(Files.Read(With("status,after", "done,", "open,a")).Problem.Customers).After);

    [Theory]
    [InlineData("", "1", "1", 0)]
    [InlineData("2", "1", null, 1)]
    [InlineData("", "08:00", null, 480)]
    public void After_is_an_id_or_a_time_by_its_cells(string first, string second, string? after, double opens)
    {
        Customer stop = Files
            .Read(
                $"id,x,y,after\n0,0,0,0\n1,1,1,{first}\n2,2,2,{second}\n3,3,3,{first}\n4,4,4,{first}\n",
                Driven with
                {
                    Speed = after is null && opens == 480 ? 30 : null,
                }
            )
            .Problem.Customers[1];
        Assert.Equal((after, opens), (stop.After, stop.Window.Start));
    }

    [Fact]
    public void JSON_has_them_too()
    {
        const string Json = """
            {"format":"ggafast-problem","version":1,"locations":[{"id":"d","x":0,"y":0},{"id":"a","x":1,"y":0},{"id":"b","x":2,"y":0}],
             "customers":[{"id":"a","after":"b","group":"g","position":"last","allowedVehicles":["van"]},
                          {"id":"b","group":"g","preferredVehicle":"car","preferenceCost":5}],
             "vehicleTypes":[{"id":"car"},{"id":"van"}]}
            """;
        PlanReport plan = Solver.Solve(Files.Read(Json).Problem);
        Assert.Equal((1, 9), (plan.Plan.Routes[0].VehicleType, plan.Cost));
        Assert.Equal([1, 0], plan.Plan.Routes[0].Customers);
    }
}
