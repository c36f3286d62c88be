using GgaFast.Formats;

namespace GgaFast.Tests.Formats.Tables;

public class DayRuleColumnsTests
{
    private static readonly ReadOptions Laden = Support.Tables.Laden;

    [Fact]
    public void Several_windows_may_share_a_cell_or_have_columns()
    {
        TimeWindow[] second = [new(840, 1080)];
        Assert.Equal(second, Stops("window", "08:00-12:00; 14:00-18:00", "")[0].LaterWindows);
        Assert.Equal(second, Stops("ready,due,ready 2,due 2", "08:00,12:00,14:00,18:00", ",,,")[0].LaterWindows);
    }

    [Fact]
    public void A_price_alone_makes_the_end_of_the_window_soft()
    {
        Customer stop = Stops("due,late penalty (per hour)", "10:00,120", "11:00,")[0];
        Assert.Equal((600.0, 2.0, double.PositiveInfinity), (stop.LateAfter, stop.CostPerLateness, stop.Window.End));
    }

    [Theory]
    [InlineData("weight,pickup weight", "0,7", "3,")]
    [InlineData("weight,type", "7,pickup", "3,delivery")]
    public void A_pickup_has_a_column_or_a_type(string headers, string first, string second)
    {
        IReadOnlyList<Customer> stops = Stops(headers, first, second);
        Assert.Equal((0.0, 7.0, 3.0), (stops[0].Demand[0], stops[0].Pickup[0], stops[1].Demand[0]));
    }

    [Theory]
    [InlineData("weight,type,pair", "7,pickup,p", "7,delivery,p")]
    [InlineData("weight,pair", "7,p", "-7,p")]
    [InlineData("weight,picked up at", ",", "7,a")]
    [InlineData("weight,delivered to", "7,b", ",")]
    public void A_pair_has_its_load_on_its_delivery(string headers, string first, string second)
    {
        IReadOnlyList<Customer> stops = Stops(headers, first, second);
        Assert.Equal(
            (0.0, 0, "a", 7.0),
            (stops[0].Demand[0], stops[0].Pickup.Count, stops[1].PickedUpAt, stops[1].Demand[0])
        );
    }

    [Theory]
    [InlineData("weight,type,pair", "7,pickup,p", "8,delivery,p", "its load differs from that of its pickup")]
    [InlineData("weight,pair", "7,p", "7,q", "a pair has two rows, and this has 1")]
    [InlineData("weight,picked up at", ",", "7,z", "no row has the id 'z'")]
    [InlineData("weight,late after", "7,10:00", "7,", "a soft window needs a price")]
    public void Half_a_rule_is_refused(string headers, string first, string second, string message) =>
        Assert.Contains(
            message,
            Files.Refusal(Support.Tables.With(headers, first, second), Laden),
            StringComparison.Ordinal
        );

    [Fact]
    public void The_sample_fleet_is_read_with_all_its_rules()
    {
        Problem day = Files
            .Open(Files.Sample("day/stops.csv"), new() { Fleet = Files.Sample("day/fleet.csv") })
            .Problem;
        VehicleType bike = day.VehicleTypes[1];
        Assert.Equal(
            (0.64, 3, 10.0, 20, 0.3),
            (bike.SpeedFactor, bike.MaxReloads!.Value, bike.ReloadTime, bike.MaxStops!.Value, bike.CostPerDuration)
        );
        Assert.Equal((30.0, new TimeWindow(720, 840)), (bike.Breaks[0].Duration, bike.Breaks[0].Windows[0]));
        Assert.Equal(300, day.VehicleTypes[0].MaxTravelTime);
        Assert.Equal((4.0, 3.0), (day.Customers[0].ServiceTimes[bike.Category!], day.Customers[0].SetupTime));
        Assert.Equal(6, day.Customers.Count(stop => stop.PickedUpAt is not null));
    }

    [Fact]
    public void A_row_of_totals_leaves_the_times_of_a_vehicle_type()
    {
        string stops = File.ReadAllText(Files.Sample("day/stops.csv")) + "Total,,,,,,2195,390,,,,,507,288,216,\n";
        Problem day = Files.Read(stops, new() { Fleet = Files.Sample("day/fleet.csv") }).Problem;
        Assert.Equal((72, 4.0), (day.Customers.Count, day.Customers[^1].ServiceTimes["bike"]));
    }

    [Fact]
    public void A_time_for_a_type_that_the_fleet_lacks_stops_the_run()
    {
        string stops = File.ReadAllText(Files.Sample("day/stops.csv")).Replace("service bike", "service scooter");
        string message = Files.Refusal(stops, new() { Fleet = Files.Sample("day/fleet.csv") });
        Assert.Contains("service scooter", message);
        Assert.Contains("names none of the fleet", message);
    }

    private static IReadOnlyList<Customer> Stops(string headers, string first, string second) =>
        Files
            .Read(
                Support.Tables.With(headers, first, second),
                headers.Contains("weight", StringComparison.Ordinal) ? Laden : Support.Tables.Driven
            )
            .Problem.Customers;
}
