using GgaFast.Formats.Reading;
using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class DepotsTests
{
    [Theory]
    [InlineData("id,x,y,service\nK1,1,1,10\nK2,2,2,10\nK3,3,3,15\n")]
    [InlineData("id,x,y,ready,due\nK1,1,1,60,90\nK2,2,2,0,500\nK3,3,3,100,200\n")]
    [InlineData("id,x,y,weight,service\nK1,1,1,,10\nK2,2,2,5,10\nK3,3,3,6,10\n")]
    [InlineData("order id,x,y\n501,1,1\n502,2,2\n503,3,3\n")]
    [InlineData("id,x,y,service\n0,1,1,10\n1,2,2,10\n2,3,3,10\n")]
    public void A_row_that_looks_like_an_order_is_never_the_depot(string table) =>
        Assert.Contains("looks like an order", Files.Refusal(table, Laden), StringComparison.Ordinal);

    [Theory]
    [InlineData("id,x,y,weight,service\nA,1,1,0,30\nB,2,2,5,10\nC,3,3,6,10\n", "A")]
    [InlineData("id,x,y,ready,due\nA,1,1,0,900\nB,2,2,60,90\nC,3,3,100,200\n", "A")]
    [InlineData("id,name,x,y,weight\n1,Shop,1,1,4\n2,Lager Nord,2,2,\n3,Bar,3,3,6\n", "2")]
    [InlineData("id,x,y\n1,1,1\n2,2,2\n3,3,3\n", "1")]
    public void A_row_that_stands_apart_is_the_depot(string table, string depot) =>
        Assert.Equal([depot], Files.Read(table, Laden).DepotIds.Values);

    [Fact]
    public void A_second_depot_is_left_out_with_a_warning_but_a_shop_of_that_name_is_served()
    {
        ParsedProblem file = Files.Read(
            "id,name,x,y,weight\nw,West hub,0,0,\ne,East hub,9,0,\nh,Home Depot,1,1,5\n",
            Laden
        );
        Assert.Equal(["h"], file.Problem.Customers.Select(stop => stop.Id));
        Assert.Contains(file.Notes, note =>
            note.StartsWith("warning: day: no vehicle starts at the depot 'e'", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("Summe,,,11", 2)]
    [InlineData("Grand total,30,40,11", 2)]
    [InlineData(",,,11", 2)]
    [InlineData("Total,7,7,3", 3)]
    public void A_total_is_left_out_but_not_a_stop_of_that_name(string lastRow, int stops) =>
        Assert.Equal(stops, Files.Read(With("weight", "5", "6") + lastRow, Laden).Problem.Customers.Count);

    [Fact]
    public void A_file_of_depots_brings_places_and_hours_and_may_reuse_the_ids_of_stops()
    {
        using var scratch = new Scratch();
        var options = Driven with
        {
            Depot = scratch.Write("depots", "id,x,y,open,close\n1,-5,0,06:00,12:00\n2,50,0,07:00,13:00\n"),
            Fleet = scratch.Write("fleet", "type,depot\nwest,1\neast,2\n"),
        };
        Problem problem = Files.Read("id,x,y\n1,1,0\n2,2,0\n", options).Problem;
        Assert.Equal(2, problem.Customers.Count);
        Assert.Equal(
            (new Point(50, 0), new TimeWindow(420, 780)),
            (problem.Travel.Points[problem.VehicleTypes[1].Start!.Value], problem.VehicleTypes[1].Shift)
        );
    }

    [Fact]
    public void Repeated_ids_can_go_on_as_names()
    {
        const string Table = "order,x,y\ndepot,0,0\n7,1,1\n7,2,2\n";
        Problem problem = Files.Read(Table, Driven.Naming(FirstAdvice(Files.Refusal(Table, Driven)))).Problem;
        Assert.Equal([("1", "7"), ("2", "7")], problem.Customers.Select(stop => (stop.Id, stop.Name!)));
    }

    [Fact]
    public void The_load_of_a_depot_that_is_named_is_ignored_with_a_warning()
    {
        var file = Files.Read("id,x,y,demand\n0,0,0,3\n1,1,1,2\n", new() { Capacity = [9], Depot = "0" });
        Assert.Contains("it has a demand, which is ignored", Assert.Single(file.Warnings()));
        Assert.Single(file.Problem.Customers);
    }
}
