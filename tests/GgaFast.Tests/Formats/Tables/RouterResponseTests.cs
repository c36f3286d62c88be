using GgaFast.Formats;
using GgaFast.Formats.Reading;

namespace GgaFast.Tests.Formats.Tables;

public sealed class RouterResponseTests : IDisposable
{
    private const string Places = "id,lat,lon,due\ndepot,45,7\na,45.02,7,10:00\n";
    private const string Waypoints = """[{"location":[7,45]},{"location":[7,45.02]}]""";

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("""{"times":[[0,300],[360,0]],"distances":[[0,2500],[2600,0]]}""", 2500)]
    [InlineData("""{"sources_to_targets":{"durations":[[0,300],[360,0]],"distances":[[0,2.5],[2.6,0]]}}""", 2.5)]
    [InlineData(
        """{"sources_to_targets":[[{"time":0,"distance":0},{"time":300,"distance":2.5}],[{"time":360},{"time":0}]]}""",
        2.5
    )]
    [InlineData(
        """
            {"rows":[{"elements":[{"duration":{"value":0}},{"duration":{"value":300},"distance":{"value":2500}}]},
              {"elements":[{"duration":{"value":360},"distance":{"value":1}},{"duration":{"value":0}}]}]}
            """,
        2500
    )]
    [InlineData(
        """
            [{"originIndex":1,"duration":"360s"},{"destinationIndex":1,"duration":"300s","distanceMeters":2500},
             {"duration":"0s"},{"originIndex":1,"destinationIndex":1,"duration":"0s"}]
            """,
        2500
    )]
    [InlineData(
        $$"""
            {"sources":{{Waypoints}},"destinations":[{"location":[7,45.02]},{"location":[7,45]}],
             "durations":[[300,0],[0,360]],"distances":[[2500,0],[0,2600]]}
            """,
        2500
    )]
    [InlineData(",0,1\n0,0,300\n1,360,0\n", 5)]
    public void Each_form_gives_the_same_leg(string matrix, double distance)
    {
        Travel travel = Read(matrix).Problem.Travel;
        Assert.Equal((5, distance), (travel.Duration(0, 1), travel.Distance(0, 1)));
    }

    [Theory]
    [InlineData(
        """{"durations":[[0,300],[300,0]],"fallback_speed_cells":[[1,0]]}""",
        "no road for 1 cells, as from a to depot"
    )]
    [InlineData("""{"durations":[[0,300],[-0.1,0]]}""", "1 negative entries, as from a to depot")]
    public void An_estimate_or_a_repair_is_a_warning(string matrix, string warning)
    {
        ParsedProblem file = Read(matrix);
        Assert.Equal(5, file.Problem.Travel.Duration(1, 0));
        Assert.Contains(file.Notes, note =>
            note.StartsWith("warning: ", StringComparison.Ordinal) && note.Contains(warning, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Each_refusal_names_the_option_that_settles_it()
    {
        (string Matrix, string Option, ReadOptions Settled)[] cases =
        [
            ("from,to,duration\ndepot,a,300\n", "--mirror-matrix", new() { MirrorMatrix = true }),
            ("0,5\n5,0\n", "--matrix-unit minutes", new() { MatrixUnit = TimeUnit.Minutes }),
            ("""{"code":"Ok","distances":[[0,2500],[2500,0]]}""", "--speed", new() { Speed = 30 }),
        ];
        Assert.All(cases, each =>
        {
            Assert.Contains(
                $"give {each.Option}",
                Assert.Throws<InputException>(() => Read(each.Matrix)).Message,
                StringComparison.Ordinal
            );
            Assert.Equal(5, Read(each.Matrix, each.Settled).Problem.Travel.Duration(1, 0));
        });
    }

    public void Dispose() => scratch.Dispose();

    private ParsedProblem Read(string matrix, ReadOptions? options = null) =>
        Files.Read(Places, (options ?? new()) with { Matrices = [scratch.Write("matrix", matrix)] });
}
