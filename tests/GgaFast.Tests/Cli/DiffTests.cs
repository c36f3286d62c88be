using System.Text.Json.Nodes;

namespace GgaFast.Tests.Cli;

public sealed class DiffTests : IDisposable
{
    private const string Day = "id,x,y\ndepot,0,0\na,10,0\nb,20,0\nc,-10,0\nd,-20,0\ne,-30,0\n";

    private readonly Scratch scratch = new();

    [Fact]
    public void Each_driver_is_told_what_is_gained_lost_and_moved_in_time() =>
        Assert.Equal(
            """
            blue: cost 40 before, 60 now
              gains e at 30, which is new
              gains c at 50, from red
              serves d at 40, not at 20
            red: cost 40 before, 20 now
              loses c at 30, to blue
            1 moved, 1 added, 0 removed; cost 80 before, 80 now

            """,
            Diff("1,red,a 1,red,c 2,blue,d", "1,red,a 2,blue,e 2,blue,d 2,blue,c")
        );

    [Fact]
    public void JSON_lists_the_stops_that_are_moved_added_and_removed()
    {
        JsonNode changes = JsonNode.Parse(
            Diff(
                "1,red,a 1,red,c 1,red,gone 2,blue,d 2,blue,b",
                "1,red,a 2,blue,c 2,blue,d 2,blue,e",
                "--format",
                "json"
            )
        )!;
        string Ids(string list) => string.Join(' ', changes[list]!.AsArray().Select(stop => (string)stop!["id"]!));
        Assert.Equal(("c", "e", "b gone"), (Ids("moved"), Ids("added"), Ids("removed")));
        Assert.Equal(("red", "blue"), ((string)changes["moved"]![0]!["from"]!, (string)changes["moved"]![0]!["to"]!));
    }

    [Fact]
    public void Vehicles_of_one_type_are_told_apart_by_their_stops() =>
        Assert.Equal(
            "0 moved, 0 added, 0 removed; cost 80 before, 80 now\n",
            Diff("1,van,a 1,van,b 2,van,d", "1,van,d 2,van,a 2,van,b")
        );

    public void Dispose() => scratch.Dispose();

    private string Diff(string before, string after, params string[] options)
    {
        string Plan(string name, string rows) => scratch.Write(name, $"route,vehicle,id\n{rows.Replace(' ', '\n')}\n");
        string fleet = scratch.Write("fleet", "type,count\nred,1\nblue,1\nvan,2\n");
        return Tool.Run([
            "diff",
            scratch.Write("day", Day),
            Plan("old", before),
            Plan("new", after),
            "--fleet",
            fleet,
            .. options,
        ]).Success;
    }
}
