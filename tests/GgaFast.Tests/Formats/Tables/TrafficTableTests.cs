using GgaFast.Formats;

namespace GgaFast.Tests.Formats.Tables;

public sealed class TrafficTableTests : IDisposable
{
    private const string Stops = "id,x,y,window\ndepot,0,0,\na,30,0,08:00-12:00\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("from,speed factor\n07:00,0.5\n09:00,1\n")]
    [InlineData("from,speed factor\n09:00,1\n07:00,0.5\n")]
    [InlineData("from,to,speed factor\n07:00,09:00,50%\n")]
    [InlineData("\uFEFFVon;Bis;Faktor\r\n07:00;09:00;0,5\r\n")]
    public void A_rush_hour_may_be_written_in_several_ways(string traffic) =>
        Assert.Equal([new(420, 0.5), new(540, 1)], Files.Read(Stops, Options(traffic)).Problem.VehicleTypes[0].Traffic);

    [Fact]
    public void A_type_with_rows_of_its_own_follows_only_those()
    {
        var types = Files.Read(Stops, Options("from,factor,type\n07:00,0.5,\n08:00,0.9,Bike\n")).Problem.VehicleTypes;
        Assert.Equal([new(420, 0.5)], types[0].Traffic);
        Assert.Equal([new(480, 0.9)], types[1].Traffic);
    }

    [Theory]
    [InlineData("from,factor\n", "has no row")]
    [InlineData("from,type\n07:00,van\n", "the column 'speed factor' is missing")]
    [InlineData("from,factor\n07:00,0\n", "is not from 0.001 to 1000")]
    [InlineData("from,factor\n,0.5\n", "the time is missing")]
    [InlineData("from,factor,type\n07:00,0.5,truck\n", "there is no vehicle type 'truck'")]
    [InlineData("from,to,factor\n07:00,09:00,0.5\n08:00,10:00,0.7\n", "another factor than row 2 for 08:00")]
    public void A_fault_names_the_file_and_the_cause(string traffic, string cause)
    {
        string message = Files.Refusal(Stops, Options(traffic));
        Assert.Contains("traffic.csv", message);
        Assert.Contains(cause, message);
    }

    private ReadOptions Options(string traffic) =>
        new()
        {
            Fleet = scratch.Write("fleet.csv", "type,count,speed\nvan,1,30\nbike,1,15\n"),
            Traffic = scratch.Write("traffic.csv", traffic),
        };
}
