using System.Text.Json.Nodes;

namespace GgaFast.Tests.Cli;

public sealed class SuggestTests : IDisposable
{
    private const string Day = "id,x,y,weight\ndepot,0,0\na,10,0,1\nb,20,0,1\nc,30,0,1\nheavy,1,1,99\n";

    private readonly Scratch scratch = new();

    [Fact]
    public void Each_stop_that_the_plan_lacks_gets_its_places_or_a_reason()
    {
        Outcome run = Suggest();
        Assert.Equal(1, run.Code);
        Assert.StartsWith(
            "c\n  vehicle at 30, after a, for 20 more\n  vehicle at 30, as its first stop, for 60 more (it is idle now)\n",
            run.Out
        );
        Assert.Contains("heavy: no place: heavier than any vehicle", run.Out);
    }

    [Fact]
    public void One_stop_can_be_asked_for_as_JSON()
    {
        JsonNode stop = Assert.Single(
            JsonNode.Parse(Suggest("--stop", "c", "--places", "1", "--format", "json").Success)!.AsArray()
        )!;
        Assert.Equal(("c", 20), ((string)stop["id"]!, (double)Assert.Single(stop["places"]!.AsArray())!["addedCost"]!));
    }

    [Theory]
    [InlineData("a", "the plan already serves 'a'")]
    [InlineData("z", "the problem has no stop 'z'")]
    public void Only_a_stop_that_the_plan_lacks_can_be_asked_for(string id, string message) =>
        Assert.Contains(message, Suggest("--stop", id).Refusal);

    public void Dispose() => scratch.Dispose();

    private Outcome Suggest(params string[] options) =>
        Tool.Run([
            "suggest",
            scratch.Write("day", Day),
            scratch.Write("plan", "route,id\n1,a\n1,b\n"),
            "--capacity",
            "9",
            .. options,
        ]);
}
