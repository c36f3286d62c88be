using GgaFast.Formats;
using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class ColumnsByCellsTests
{
    [Theory]
    [InlineData("Order No", "SO-1", "SO-2")]
    [InlineData("Nº Pedido", "9001", "9002")]
    public void An_order_number_beats_a_customers_name(string header, string first, string second) =>
        Assert.Equal(
            [(first, "Hotel 4"), (second, "Hotel 4")],
            Files
                .Read($"Customer,{header},x,y\ndepot,0,0,0\nHotel 4,{first},1,1\nHotel 4,{second},2,2\n")
                .Problem.Customers.Select(stop => (stop.Id, stop.Name!))
        );

    [Fact]
    public void A_plan_that_has_names_and_row_numbers_for_ids_still_opens()
    {
        using var scratch = new Scratch();
        string day = scratch.Write("day", "Customer,Order No,x,y\ndepot,0,0,0\nHotel 4,SO-1,3,4\n");
        string fleet = scratch.Write("fleet", "Van,count,fixed cost\nred,1,1\nblue,1,5\n");
        Assert.Contains(
            "cost 15,",
            Tool.Run("verify", day, scratch.Write("plan", "route,vehicle,id\n1,2,Hotel 4\n"), "--fleet", fleet).Success
        );
    }

    [Theory]
    [InlineData("Carga,Peso dos Produtos", "71,600", "72,700", 600)]
    [InlineData("load,weight", "401,8", "402,9", 8)]
    [InlineData("load,note", "71,a", "72,b", 71)]
    public void A_running_number_is_no_load_beside_a_weight(
        string headers,
        string first,
        string second,
        double demand
    ) => Assert.Equal([demand], Files.Read(With(headers, first, second), Laden).Problem.Customers[0].Demand);

    [Fact]
    public void A_less_sure_load_is_read_if_the_fleet_has_a_capacity_for_it()
    {
        Problem problem = WithFleet(
            With("Weight (kg),Crates", "9,2", "8,3"),
            "Van,Max weight (kg),Max crates\nred,900,90\n"
        ).Problem;
        Assert.Equal([(2, 90), (9, 900)], problem.Customers[0].Demand.Zip(problem.VehicleTypes[0].Capacity).Order());
        Assert.Equal("red", problem.VehicleTypes[0].Id);
    }

    [Fact]
    public void A_price_is_never_advised_as_a_time() =>
        Assert.Equal(
            ["fleet:startWindowStartTime=shift start", "fleet:startWindowEndTime=shift end"],
            FirstAdvice(
                Assert
                    .Throws<InputException>(() =>
                        WithFleet(
                            With("n", "", ""),
                            "name,count,earlyStartCost,startWindowStartTime,startWindowEndTime\nvan,1,50,08:00,09:00\n"
                        )
                    )
                    .Message
            )
        );

    [Fact]
    public void A_missing_speed_names_the_fleets_column_that_may_be_it() =>
        Assert.Contains(
            "--column fleet:nopeus=speed",
            Assert
                .Throws<InputException>(() =>
                    WithFleet("id,lat,lon\ndepot,52,5\na,52.1,5\n", "type,count,nopeus\nvan,1,15\n", new())
                )
                .Message
        );

    [Theory]
    [InlineData("max_hours", 480)]
    [InlineData("max duration", 8)]
    public void A_known_header_may_end_in_its_unit(string header, double minutes) =>
        Assert.Equal(
            minutes,
            WithFleet(With("window", "08:00-12:00", ""), $"type,count,{header}\nvan,1,8\n")
                .Problem.VehicleTypes[0]
                .MaxDuration
        );
}
