using GgaFast.Formats;
using GgaFast.Formats.Requests;

namespace GgaFast.Tests.Formats.Requests;

public class FileRequestTests
{
    [Fact]
    public void The_library_gives_the_notes_and_warnings_that_the_command_prints()
    {
        using var scratch = new Scratch();
        string stops = scratch.Write("stops.csv", "id,x,y\ndepot,0,0\na,1,1\nb,2,2\n");
        string initial = scratch.Write("yesterday.json", """{"routes":[["a","gone"]]}""");
        PlanReport report = ProblemFile
            .Read(stops)
            .Solve(new SolveOptions { Generations = 1 }.With("paper.rounds=1"), initial);
        Outcome command = Tool.Run(
            "solve",
            stops,
            "--generations",
            "1",
            "--set",
            "paper.rounds=1",
            "--initial",
            initial,
            "--quiet"
        );

        Assert.Equal(
            command.Error.Replace("note: ", "").Split('\n', StringSplitOptions.RemoveEmptyEntries),
            report.Notes
        );
        Assert.Matches("(?s)yesterday.json names 1.*warning: the parameter", string.Join('\n', report.Notes));
    }

    [Theory]
    [InlineData(null, 7)]
    [InlineData(3.0, 3)]
    public void A_limit_in_the_file_holds_unless_the_options_have_their_own(double? given, double seconds)
    {
        const string Request = """
            {"vehicles":[{"id":1,"start_index":0}],"jobs":[{"id":1,"location_index":1}],
             "matrices":{"car":{"durations":[[0,1],[1,0]]}},"options":{"l":7,"t":1}}
            """;
        var options = new SolveOptions
        {
            Threads = 4,
            TimeLimit = given is double own ? TimeSpan.FromSeconds(own) : null,
        };
        SolveOptions used = FileRequest.Of(Files.Read(Request), options).Search.Options;
        Assert.Equal((TimeSpan.FromSeconds(seconds), 1), (used.TimeLimit, used.Threads));
    }
}
