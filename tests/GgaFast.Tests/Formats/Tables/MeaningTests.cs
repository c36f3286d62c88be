using GgaFast.Formats;

namespace GgaFast.Tests.Formats.Tables;

/// <summary>What the cells of the stops, the fleet and the matrix mean together: units, orders and times.</summary>
public class MeaningTests
{
    private const string Osrm =
        """{"durations":[[0,60],[60,0]],"distances":[[0,5000],[5000,0]],"sources":[{"location":[13.4,52.5]},{"location":[13.45,52.52]}]}""";
    private const string Places = "id,lat,lon\ndepot,52.5,13.4\na,52.52,13.45\n";

    [Theory]
    [InlineData("pallets,weight", "capacity 1,capacity 2", 6, 900)]
    [InlineData("weight,pallets", "capacity 2,capacity 1", 900, 6)]
    [InlineData("demand2,demand1", "capacity 1,capacity 2", 900, 6)]
    [InlineData("weight (t),volume (l)", "capacity (m³),capacity (kg)", 0.9, 6000)]
    public void Each_load_meets_its_own_capacity(string demands, string capacities, double first, double second)
    {
        using var scratch = new Scratch();
        Problem problem = Files
            .Read(
                $"id,x,y,{demands}\ndepot,0,0,,\na,1,1,1,2\n",
                new() { Fleet = scratch.Write("fleet.csv", $"type,{capacities}\nvan,6,900\n") }
            )
            .Problem;
        Assert.Equal([first, second], CapacitiesByDemand(problem));
    }

    [Fact]
    public void The_capacity_option_follows_the_columns_as_written() =>
        Assert.Equal(
            [6, 24],
            CapacitiesByDemand(
                Files.Read("id,x,y,pallets,weight\ndepot,0,0,,\na,1,1,1,2\n", new() { Capacity = [6, 24] }).Problem
            )
        );

    [Fact]
    public void A_volume_holds_no_weight()
    {
        using var scratch = new Scratch();
        string fleet = scratch.Write("fleet.csv", "type,capacity (m3)\nvan,6\n");
        Assert.Contains(
            "it is a volume, and the demand 'kg' is a mass",
            Files.Refusal("id,x,y,kg\ndepot,0,0,\na,1,1,1\n", new() { Fleet = fleet }),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Kilometres_in_the_fleet_meet_the_metres_of_a_router()
    {
        using var scratch = new Scratch();
        var options = new ReadOptions
        {
            Matrices = [scratch.Write("osrm", Osrm)],
            Fleet = scratch.Write("fleet.csv", "type,fixed cost,cost per km,max distance (km)\nvan,60,0.5,11\n"),
        };
        Problem problem = Files.Read(Places, options).Problem;
        Assert.Equal(
            (65, 11_000),
            (Math.Round(Solver.Solve(problem, new() { Generations = 1 }).Cost, 6), problem.VehicleTypes[0].MaxDistance)
        );
        Assert.Contains(
            "needs distances",
            Files.Refusal(Places, options with { Matrices = [scratch.Write("times", "0,1\n1,0")] }),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_table_sorted_after_the_router_was_asked_is_matched_by_its_coordinates()
    {
        using var scratch = new Scratch();
        var options = new ReadOptions { Matrices = [scratch.Write("osrm", Osrm.Replace("[[0,60]", "[[0,75]"))] };
        Travel asked = Files.Read("id,lat,lon\ndepot,52.5,13.4\na,52.52,13.45\n", options).Problem.Travel;
        Travel sorted = Files.Read("id,lat,lon\na,52.52,13.45\ndepot,52.5,13.4\n", options).Problem.Travel;
        Assert.NotEqual(asked.Duration(1, 0), asked.Duration(0, 1));
        Assert.Equal(asked.Duration(0, 1), sorted.Duration(1, 0));
    }

    [Fact]
    public void One_cell_settles_the_decimal_mark_of_a_whole_matrix()
    {
        using var scratch = new Scratch();
        Assert.Equal(
            1200,
            Files
                .Read(Places, new() { Matrices = [scratch.Write("matrix", "0;1.200\n700,5;0")] })
                .Problem.Travel.Duration(0, 1)
        );
    }

    [Theory]
    [InlineData("1:00-3:00 PM", 13, 15)]
    [InlineData("9:00-3:00 PM", 9, 15)]
    [InlineData("11-12 pm", 11, 12)]
    [InlineData("12-1 pm", 12, 13)]
    [InlineData("8-11 AM", 8, 11)]
    public void A_window_shares_its_half_of_the_day_where_it_can(string window, int from, int to) =>
        Assert.Equal(
            new(60 * from, 60 * to),
            Files.Read($"id,x,y,window\ndepot,0,0,\na,1,1,{window}\n", new() { Speed = 30 }).Problem.Customers[0].Window
        );

    [Theory]
    [InlineData("service (hour)", "1.5")]
    [InlineData("service", "1.5 h")]
    [InlineData("service (h)", "90 min")]
    public void A_length_of_time_keeps_its_unit(string header, string cell) =>
        Assert.Equal(
            90,
            Files
                .Read($"id,x,y,due,{header}\ndepot,0,0,18:00,\na,1,1,,{cell}\n", new() { Speed = 30 })
                .Problem.Customers[0]
                .ServiceTime
        );

    [Theory]
    [InlineData("ready", "0930", "", "may be a clock time or a number")]
    [InlineData("ready", "08.30", "", "may be a clock time or a number")]
    [InlineData("window", "8-12", "", "they may be hours or minutes")]
    [InlineData("service (days)", "1", "", "times count in seconds, minutes or hours")]
    [InlineData("date", "2027-03-16", "2027-03-17", "the day differs from that in row 3")]
    [InlineData("type", "Break", "", "a stop of type 'Break' is not supported")]
    [InlineData("type,depot", "depot,", "stop,a", "stops tied to a depot")]
    public void What_would_be_misread_is_refused(string header, string first, string second, string message)
    {
        using var scratch = new Scratch();
        var options = new ReadOptions { Speed = 30, Fleet = scratch.Write("fleet.csv", "type,depot\nvan,depot\n") };
        Assert.Contains(
            message,
            Files.Refusal(
                $"id,lat,lon,{header}\ndepot,52.5,13.4\na,52.51,13.4,{first}\nb,52.52,13.4,{second}\n",
                options
            ),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_id_is_a_column_that_tells_the_rows_apart() =>
        Assert.Equal(
            ["1", "2"],
            Files
                .Read("Customer ID,Order ID,x,y\nHQ,0,0,0\nC1,1,1,1\nC1,2,1,1\n")
                .Problem.Customers.Select(customer => customer.Id)
        );

    [Fact]
    public void A_plan_is_never_taken_for_an_empty_one_or_at_its_word()
    {
        using var scratch = new Scratch();
        string day = scratch.Write("day.csv", "id,x,y\ndepot,0,0\na,3,4\n");
        Outcome Verify(string plan) => Tool.Run("verify", day, scratch.Write("plan", plan));
        Assert.Contains(
            "cost 10,",
            Verify("route,id,kind\n1,depot,\n1,a,delivery\n").Success,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "routes: the field is missing",
            Verify("# saved\n{\n\"cost\": 10\n}\n").Refusal,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "states a cost of 1, but it costs 10",
            Verify("Route #1: 1\nCost 1\n").Error,
            StringComparison.Ordinal
        );
    }

    private static IEnumerable<double> CapacitiesByDemand(Problem problem) =>
        problem
            .Customers[0]
            .Demand.Zip(problem.VehicleTypes[0].Capacity)
            .OrderBy(pair => pair.First)
            .Select(pair => pair.Second);
}
