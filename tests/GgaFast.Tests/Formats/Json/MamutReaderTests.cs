using System.IO.Compression;
using System.Text;

namespace GgaFast.Tests.Formats.Json;

public sealed class MamutReaderTests : IDisposable
{
    /// <summary>The way out has category 1, on which the speed falls from 2 to 1 at time 5. The way back has a steady 4.</summary>
    private const string Instance = """
        {"num_customers": 1, "num_vehicles": 1, "vehicle_capacity": 10, "depot": 0, "coordinates": [[0, 0], [20, 0]],
         "demands": [0, 1], "service_times": [0, 3], "time_windows": [[0, 100], [0, 15]],
         "td": {"model": "igp-profile", "time_periods": [[0, 5], [5, 100]], "speeds": [[4, 4], [2, 1]], "categories_path": "c.json.gz"}}
        """;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Each_arc_has_the_speeds_of_its_category_and_the_cost_is_the_duration() =>
        Assert.Equal(15 + 3 + 5, Files.Open(Write("""["01", "00"]""")).Problem.Verify("a").Cost, 0.001);

    [Theory]
    [InlineData("""["01"]""", "it has 1 rows, and there are 2 locations")]
    [InlineData("""["02", "00"]""", "2 digits below 2 are expected")]
    public void Categories_that_do_not_fit_are_refused(string rows, string cause) =>
        Assert.Contains(
            cause,
            Assert.Throws<GgaFast.Formats.InputException>(() => Files.Open(Write(rows)).Problem).Message
        );

    private string Write(string rows)
    {
        using (var packed = new GZipStream(File.Create(scratch["c.json.gz"]), CompressionMode.Compress))
            packed.Write(Encoding.UTF8.GetBytes($$"""{"categories": {{rows}}}"""));
        return scratch.Write("tiny.vrp.json", Instance);
    }
}
