using System.Text;
using GgaFast.Formats;

namespace GgaFast.Tests.Formats;

public class ProblemFileTests
{
    private const string Day = "id,x,y\ndepot,0,0\na,10,0\nb,20,0\nc,-10,0\n";

    [Fact]
    public void A_difference_lists_only_the_stops_that_have_changed()
    {
        IReadOnlyList<StopChange> changes = ProblemFile.Parse(Day).Diff(Tiny.Plan("ab"), Tiny.Plan("ac"));
        Assert.Equal(
            [("c", null, 30), ("b", 20, null)],
            changes.Select(stop => (stop.Id, stop.OldStart, stop.NewStart))
        );
    }

    [Theory]
    [InlineData(PlanFormat.Sol)]
    [InlineData(PlanFormat.Json)]
    [InlineData(PlanFormat.Csv)]
    public void A_problem_and_its_plan_go_through_streams_and_strings(PlanFormat format)
    {
        var options = new ReadOptions
        {
            Fleet = "vans",
            Attachments = new Dictionary<string, byte[]> { ["vans"] = "type,count\nvan,2\n"u8.ToArray() },
        };
        using var input = new MemoryStream(Encoding.Unicode.GetBytes($"\uFEFF{Day}"));
        var file = ProblemFile.FromStream(input, "day", options);
        PlanReport report = Verifier.Verify(
            file.Problem,
            Plan.FromIds(file.Problem, ("van", ["b", "a"]), ("van", ["c"]))
        );

        using var output = new MemoryStream();
        file.WriteTo(output, report, format);
        output.Position = 0;
        foreach (Plan back in (Plan[])[file.PlanFromStream(output), file.ParsePlan(file.Format(report, format))])
            Assert.Equal("0: 1 0\n0: 2", Problems.Spell(Verifier.Verify(file.Problem, back)));
    }

    [Fact]
    public void A_text_is_named_in_its_errors_and_an_unknown_id_in_its_own()
    {
        Assert.StartsWith(
            "orders, row 3",
            Assert.Throws<InputException>(() => ProblemFile.Parse("id,x,y\ndepot,0,0\na,1,?!\n", "orders")).Message
        );
        Problem problem = ProblemFile.Parse(Day).Problem;
        Assert.Contains(
            "no customer 'z'",
            Assert.Throws<ArgumentException>(() => Plan.FromIds(problem, ("vehicle", ["z"]))).Message
        );
    }

    [Fact]
    public async Task A_router_gives_the_travel_of_a_file_and_of_places_in_code()
    {
        using var scratch = new Scratch();
        using var osrm = new MockOsrm();
        var router = new Router($"osrm={osrm.Url}") { CacheFolder = scratch.Folder, DrawsRoads = true };
        var file = ProblemFile.Parse("id,lat,lon\ndepot,0.1,0.1\na,0.2,0.3\n", options: new() { Router = router });
        Travel travel = await router.TravelAsync([new(0.1, 0.1), new(0.3, 0.2)], TimeUnit.Seconds);

        Assert.InRange(travel.Duration(0, 1), 1, 1e6);
        Assert.Equal(travel.Duration(0, 1) / 60, file.Problem.Travel.Duration(0, 1), 1e-6);
        Assert.Contains("\"road\":", file.Format(await file.SolveAsync(), PlanFormat.Html));
        Assert.Throws<InputException>(() => ProblemFile.Parse(Day, options: new() { Router = router }));
    }
}
