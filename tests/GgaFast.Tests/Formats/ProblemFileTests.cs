using GgaFast.Formats;

namespace GgaFast.Tests.Formats;

public class ProblemFileTests
{
    private const string Day = "id,x,y\ndepot,0,0\na,10,0\nb,20,0\nc,-10,0\n";

    [Fact]
    public void A_difference_lists_only_the_stops_that_have_changed()
    {
        using var scratch = new Scratch();
        IReadOnlyList<StopChange> changes = ProblemFile
            .Read(scratch.Write("day.csv", Day))
            .Diff(Tiny.Plan("ab"), Tiny.Plan("ac"));
        Assert.Equal(
            [("c", null, 30), ("b", 20, null)],
            changes.Select(stop => (stop.Id, stop.OldStart, stop.NewStart))
        );
    }
}
