namespace GgaFast.Tests.Formats.Benchmarks;

public class OtherFormatsTests
{
    [Fact]
    public void Cordeaus_format_is_named() =>
        Assert.Contains(
            "Cordeau's format",
            Files.Refusal("2 1 1 1\n0 80\n1 4 4 0 7 1 1 1\n2 0 0 0 0 0 0\n"),
            StringComparison.Ordinal
        );

    /// <summary>TSPLIB gives 153 km between the first two towns of burma14.</summary>
    [Fact]
    public void A_TSP_on_the_globe_has_one_vehicle_and_TSPLIBs_arcs()
    {
        Problem problem = Files
            .Read("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 16.47 96.10\n2 16.47 94.44\n")
            .Problem;
        Assert.Equal((1, 153), (problem.VehicleTypes[0].Count!.Value, problem.Travel.Distance(0, 1)));
    }

    [Fact]
    public void GeoJSON_points_are_a_table()
    {
        const string Points = """
            {"type":"FeatureCollection","features":[
             {"type":"Feature","id":"depot","properties":null,"geometry":{"type":"Point","coordinates":[7,45]}},
             {"type":"Feature","properties":{"id":"a","weight":4,"skills":["x","y"]},"geometry":{"type":"Point","coordinates":[7.1,45]}}]}
            """;
        Problem problem = Files.Read(Points, Support.Tables.Laden).Problem;
        Assert.Equal(
            (4, 2, new Point(7.1, 45)),
            (problem.Customers[0].Demand[0], problem.Customers[0].Skills.Count, problem.Travel.Points[1])
        );
    }

    [Fact]
    public void Another_solvers_request_is_named() =>
        Assert.Matches("Google's.*table of stops", Files.Refusal("""{"model":{"shipments":[]}}"""));
}
