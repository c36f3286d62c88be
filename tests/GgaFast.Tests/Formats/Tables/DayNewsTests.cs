using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class DayNewsTests
{
    private const string Fleet = "type,shift,out of service\nred,08:00-16:00,11:00\nblue,08:00-16:00,\n";
    private static readonly string Stops = With("status,done at", "delivered,09:15", "pending,");

    [Fact]
    public void A_replanning_keeps_the_closed_rows_and_reads_their_news()
    {
        var file = WithFleet(Stops, Fleet, Driven with { Now = "10:30", Strict = true });
        ReplanOptions news = file.Replan!;
        Assert.Equal(
            (2, 630, 555, 660),
            (file.Problem.Customers.Count, news.Now, news.DoneAt["a"], news.OutOfService["red"])
        );
        Assert.Equal([StopStatus.Done, StopStatus.Open], news.Statuses.Values);
    }

    [Fact]
    public void Without_one_a_vehicle_starts_no_stop_once_it_is_out_of_service()
    {
        var file = WithFleet("id,x,y,window\ndepot,0,0\na,1,0,10:59-12:00\nb,2,0,11:30-12:00\n", Fleet);
        Assert.Equal(
            "route 1 starts customer b at 11:30:00, and is out of service from 11:00:00",
            Assert.Single(file.Verify(new([new([0, 1])])).Violations).Message
        );
        Assert.Equal(1, Assert.Single(Solver.Solve(file.Problem).Routes).VehicleType);
    }

    [Fact]
    public void A_plan_may_still_have_the_orders_that_are_done()
    {
        using var scratch = new Scratch();
        Outcome run = Tool.Run(
            "verify",
            scratch.Write("day", Stops),
            scratch.Write("plan", "route,id\n1,a\n1,b\n"),
            "--speed",
            "30"
        );
        Assert.StartsWith("feasible", run.Success);
    }

    [Fact]
    public void JSON_has_the_news_too()
    {
        const string Json = """
            {"format":"ggafast-problem","version":1,"locations":[{"id":"d","x":0,"y":0},{"id":"a","x":1,"y":0},{"id":"b","x":2,"y":0}],
             "customers":[{"id":"a","doneAt":4},{"id":"b","after":"a","status":"open"}],"vehicleTypes":[{"id":"van","outOfService":9}]}
            """;
        ReplanOptions news = Files.Read(Json, new() { Now = "5" }).Replan!;
        Assert.Equal(
            (5, 4, StopStatus.Open, 9),
            (news.Now, news.DoneAt["a"], news.Statuses["b"], news.OutOfService["van"])
        );
        Problem before = Files.Read(Json).Problem;
        Assert.Equal(("b", 9), (Assert.Single(before.Customers).Id, before.VehicleTypes[0].OutOfService));
    }

    [Fact]
    public void It_needs_the_plan_so_far() =>
        Assert.Contains(
            "give it by --initial",
            Tool.Run("solve", Files.Sample("mixed-1000.txt"), "--now", "100").Refusal
        );
}
