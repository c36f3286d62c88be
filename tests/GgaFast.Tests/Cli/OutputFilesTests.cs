using GgaFast.Cli;

namespace GgaFast.Tests.Cli;

public sealed class OutputFilesTests : IDisposable
{
    private const string Day = "id,x,y\ndepot,0,0\na,3,4\n";
    private const string Plan = "Route #1: 1\nCost 10\n";

    private readonly Scratch scratch = new();

    private string[] Solve => ["solve", scratch.Write("day.csv", Day), "--generations", "1"];

    [Fact]
    public void An_input_behind_a_linked_folder_is_not_overwritten()
    {
        Directory.CreateSymbolicLink(scratch["link"], scratch.Folder);
        Assert.Contains(
            "also an input",
            Tool.Run([.. Solve, "--output", scratch["link/day.csv"]]).Refusal,
            StringComparison.Ordinal
        );
        Assert.Equal(Day, File.ReadAllText(scratch["day.csv"]));
    }

    [SkippableFact]
    public async Task A_pipe_is_written_through_and_stays_a_pipe()
    {
        string pipe = scratch["plan.sol"];
        Assert.Equal(0, Tool.Spawn([Tool.Need("mkfifo"), pipe]).Code);
        Task<Outcome> reading = Task.Run(() => Tool.Spawn(["cat", pipe]));
        Assert.Equal(0, Tool.Run([.. Solve, "--output", pipe]).Code);
        Assert.Equal(Plan, (await reading).Out);
        Assert.Equal(0, Tool.Spawn(["test", "-p", pipe]).Code);
    }

    [Fact]
    public void Standard_output_as_an_output_gets_the_plan_once() =>
        Assert.Equal(Plan, Tool.Run([.. Solve, "--output", "/dev/stdout"]).Success);

    [Fact]
    public void A_person_gets_a_summary_and_a_pipe_the_plan()
    {
        string[] command = [.. Solve, "--output", scratch["plan.json"]];
        using var screen = new StringWriter();
        Assert.Equal(0, Program.Run(command, new(screen, TextWriter.Null) { OutIsLive = true }));
        Assert.Matches(@"All\W+1\W+1\W+10\W", screen.ToString());
        Assert.Equal(Plan, Tool.Run(command).Success);
    }

    [Fact]
    public void GeoJSON_says_when_it_is_a_plane()
    {
        Assert.Contains(
            "on a plane",
            Tool.Run([.. Solve, "--output", scratch["plan.geojson"]]).Error,
            StringComparison.Ordinal
        );
        Assert.Contains("on a plane", File.ReadAllText(scratch["plan.geojson"]), StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();
}
