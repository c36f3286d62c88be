using GgaFast.Formats;
using static GgaFast.Tests.Support.Tables;

namespace GgaFast.Tests.Formats.Tables;

public class FleetPlacesTests
{
    private const string Stops = "id,lat,lon\na,50.11,8.68\nb,50.00,8.27\n";

    [Theory]
    [InlineData("LAT,LNG", "50.12,8.68", 50.12)]
    [InlineData("start_lat,start_lon,end_lat,end_lon", "50.12,8.68,50.2,8.7", 50.2)]
    public void A_vehicle_may_have_coordinates_of_its_own(string headers, string cells, double end)
    {
        Problem problem = WithFleet(Stops, $"id,count,{headers}\nv1,1,{cells}\n").Problem;
        VehicleType van = problem.VehicleTypes[0];
        Assert.Equal(
            (2, 50.12, end),
            (
                problem.Customers.Count,
                problem.Travel.Points[van.Start!.Value].Y,
                problem.Travel.Points[van.End!.Value].Y
            )
        );
    }

    [Fact]
    public void Half_a_place_is_refused() =>
        Assert.Contains(
            "the longitude is missing",
            Assert.Throws<InputException>(() => WithFleet(Stops, "id,count,lat\nv1,1,50.12\n")).Message
        );
}
