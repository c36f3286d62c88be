namespace GgaFast.Tests.Formats.Benchmarks;

public class PairsReaderTests
{
    public const string LiLim = """
        2 50 1
        0 0 0 0 0 500 0 0 0
        1 3 4 -9 20 90 5 2 0
        2 6 8 9 0 40 5 0 1
        """;

    [Fact]
    public void The_load_of_a_pair_goes_to_its_delivery()
    {
        Problem problem = Files.Read(LiLim).Problem;
        Assert.Equal([("2", 9.0), (null, 0.0)], problem.Customers.Select(stop => (stop.PickedUpAt, stop.Demand[0])));
        Assert.Equal((2, 50.0), (problem.VehicleTypes[0].Count!.Value, problem.VehicleTypes[0].Capacity[0]));
    }

    [Theory]
    [InlineData("5 0 1", "5 0 2", "line 3: node 1 names node 2 as its partner, which does not name it back")]
    [InlineData("-9", "-8", "line 3: the load of node 1 is not the opposite")]
    [InlineData("2 6 8", "3 6 8", "line 4: node 2 is expected")]
    public void A_fault_is_named_at_its_line(string good, string bad, string message) =>
        Assert.Contains(message, Files.Refusal(LiLim.Replace(good, bad)), StringComparison.Ordinal);
}
