using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class PairsInARowTests
{
    [Theory]
    [InlineData("pickup_lat,pickup_lng,delivery_lat,delivery_lng")]
    [InlineData("Origin Latitude,Origin Longitude,Destination Latitude,Destination Longitude")]
    [InlineData("from_lat,from_lon,to_lat,to_lon")]
    [InlineData("pickUpLat,pickUpLon,lat,lon")]
    public void A_row_with_two_places_is_a_pair(string headers)
    {
        string table = $"id,{headers},weight,phone\nJ1,52.0,5.0,52.1,5.01,5,012\nJ2,,,52.2,5.02,6,013\n";
        Problem problem = Files.Read(table, Laden with { Depot = "52.1,5", Strict = true }).Problem;
        Assert.Equal(
            [("J1", "J1 pickup", 52.1, 5.0, "012"), ("J2", null, 52.2, 6, "013"), ("J1 pickup", null, 52.0, 0, "012")],
            problem.Customers.Select(stop =>
                (stop.Id, stop.PickedUpAt, problem.Travel.Points[stop.Location].Y, stop.Demand[0], stop.Fields["phone"])
            )
        );
    }

    [Fact]
    public void Each_half_has_its_own_times()
    {
        const string Table =
            "id,pickup x,pickup y,x,y,pickup window,service,pickup service\ndepot,,,0,0\na,1,1,2,2,08:00-09:00,5,12\n";
        Assert.Equal(
            [(TimeWindow.Always, 5.0), (new(480, 540), 12)],
            Files.Read(Table, Driven).Problem.Customers.Select(stop => (stop.Window, stop.ServiceTime))
        );
    }
}
