using System.Text;
using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Text;

namespace GgaFast.Tests.Formats.Plans;

public class CsvPlanReaderTests
{
    private const string Stops = "id,x,y\ndepot,0,0\na,1,0\nb,2,0\nc,0,1\nd,0,2\n";

    [Theory]
    [InlineData("1,red,1,a 1,blue,2,b 2,blue,1,c 2,blue,2,d", "red:a blue:cdb")]
    [InlineData("1,blue,1,a 1,red,2,b 2,blue,1,c 2,blue,2,d", "red:b blue:cad")]
    [InlineData("1,red,1,a 1,green,2,b 2,blue,1,c", "red:a blue:c green:b")]
    [InlineData("1,red,1,a 2,red,9,b 1,red,3,d 2,blue,1,c", "red:ad blue:cb")]
    [InlineData("1,red,1,a ,red,5,b", "red:ab")]
    public void A_stop_goes_where_its_changed_cell_says(string rows, string expected) =>
        Assert.Equal(expected, Read(rows));

    [Fact]
    public void A_vehicle_type_with_several_routes_does_not_say_which() =>
        Assert.Contains(
            "row 3: its route and its vehicle disagree",
            Assert.Throws<InputException>(() => Read("1,red,1,a 1,green,2,b 2,green,1,c 3,green,1,d")).Message
        );

    private static string Read(string rows)
    {
        var file = Support.Tables.WithFleet(Stops, "type,count\nred,1\nblue,1\ngreen,2\n");
        byte[] csv = Encoding.UTF8.GetBytes($"route,vehicle,sequence,id\n{rows.Replace(' ', '\n')}\n");
        Plan plan = PlanReader.Read(Source.Of("plan", csv), file, lenient: false);
        string Ids(Route route) => string.Concat(route.Customers.Select(stop => file.Problem.Customers[stop].Id));
        string Spell(Route route) => $"{file.Problem.VehicleTypes[route.VehicleType].Id}:{Ids(route)}";
        return string.Join(' ', plan.Routes.Select(Spell));
    }
}
