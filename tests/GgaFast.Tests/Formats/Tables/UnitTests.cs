using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

/// <summary>Values whose unit or spelling could be taken wrongly.</summary>
public class UnitTests
{
    [Fact]
    public void Degrees_under_x_and_y_are_asked_about_and_a_unit_square_is_not()
    {
        const string Table = "id,x,y\ndepot,-3.7012,40.4165\na,-3.6801,40.4302\n";
        Assert.Equal(["x=lon", "y=lat"], FirstAdvice(Files.Refusal(Table, Driven)));
        Assert.Equal(2.35, Files.Read(Table, Driven.Naming("x=lon", "y=lat")).Problem.Travel.Distance(0, 1), 0.01);
        Assert.True(Files.Read(Table, Driven.Naming("x=x", "y=y")).Problem.Travel.IsEuclidean);
        Assert.True(Files.Read("id,x,y\ndepot,0.5123,0.4977\na,0.9312,0.0781\n").Problem.Travel.IsEuclidean);
    }

    [Fact]
    public void Unix_milliseconds_give_the_windows_of_seconds() =>
        Assert.Equal(
            new(1_900_000_000, 1_900_000_600),
            Files.Read(With("ready,due", "1900000000000,1900000600000", ",")).Problem.Customers[0].Window
        );

    [Theory]
    [InlineData("weight", "13 kg", "500 g", 13_000, 500)]
    [InlineData("weight (t)", "1300kg", "2", 1.3, 2)]
    [InlineData("demand", "1 box", "3 boxes", 1, 3)]
    [InlineData("demand", "１２", "N/A", 12, 0)]
    public void A_cell_may_state_its_unit(string header, string first, string second, double a, double b) =>
        Assert.Equal(
            [a, b],
            Files.Read(With(header, first, second), Laden).Problem.Customers.Select(stop => stop.Demand[0])
        );

    [Fact]
    public void Units_of_different_kinds_in_one_column_are_refused() =>
        Assert.Contains(
            "is not a number in the unit of the column",
            Files.Refusal(With("demand", "13 kg", "3 pallets"), Laden),
            StringComparison.Ordinal
        );

    [Fact]
    public void Priorities_may_be_words() =>
        Assert.Equal(
            [25, 1],
            Files.Read(With("priority", "HIGH", "niedrig")).Problem.Customers.Select(stop => stop.Priority)
        );

    [Theory]
    [InlineData("lat,lon", "52°30'N,13°15'W")]
    [InlineData("coordinates", "\"52.50, -13.25\"")]
    [InlineData("geometry", "POINT (-13.25 52.5)")]
    public void A_place_may_be_written_in_other_ways(string header, string cells) =>
        Assert.Equal(new(-13.25, 52.5), Files.Read($"id,{header}\ndepot,{cells}\n", Driven).Problem.Travel.Points[0]);

    [Fact]
    public void Capacities_go_by_name_and_a_swapped_order_is_caught()
    {
        string table = With("Volumen,Gewicht", "1,50", "2,60");
        double[] Room(GgaFast.Formats.ReadOptions options)
        {
            Problem problem = Files.Read(table, options).Problem;
            return
            [
                .. problem
                    .VehicleTypes[0]
                    .Capacity.Zip(problem.Customers[0].Demand, (capacity, demand) => capacity - demand)
                    .Order(),
            ];
        }

        Assert.Equal(
            [2, 150],
            Room(
                new()
                {
                    NamedCapacity = new Dictionary<string, double> { ["weight"] = 200, ["volume"] = 3 },
                }
            )
        );
        Assert.Equal([2, 150], Room(new() { Capacity = [3, 200] }));
        Assert.Contains(
            "to fit all, give --capacity volumen=3,gewicht=200",
            Files.Refusal(table, new() { Capacity = [200, 3] }),
            StringComparison.Ordinal
        );
    }
}
