using GgaFast.Formats;
using GgaFast.Formats.Plans;

namespace GgaFast.Tests.Formats.Plans;

/// <summary>Two jobs, 300 s from the depot and from each other. The first is open from 2000 to 2500.</summary>
public class ForcedScheduleTests
{
    [Theory]
    [InlineData("service_after:2100", "", "", "", "2100 2400 2700 3000", "")]
    [InlineData("service_at:1000", "", "", "", "1000 2000 2300 2600", "")]
    [InlineData("", "service_at:2600", "", "", "2300 2600 2900 3200", "Late 100")]
    [InlineData("", "", "service_before:2200", "", "1600 1900 2200 2500", "Early 100")]
    [InlineData("", "", "", "service_after:4000", "2200 2500 2800 4000", "")]
    public void Forced_times_are_kept_and_the_windows_give_way(
        string start,
        string first,
        string second,
        string end,
        string times,
        string misses
    )
    {
        PlanReport report = Time(start, first, second, end);
        RouteSchedule route = report.Routes[0];
        Assert.Equal(
            times,
            string.Join(' ', [route.Departure, .. route.Visits.Select(visit => visit.Start), route.End])
        );
        Assert.Equal(
            misses,
            string.Join(' ', report.Violations.Select(violation => $"{violation.Kind} {violation.Amount}"))
        );
    }

    [Fact]
    public void One_that_cannot_be_kept_is_refused_by_its_step() =>
        Assert.Contains(
            "steps[2]: it must start by 1100",
            Assert.Throws<InputException>(() => Time("service_at:1000", "", "service_at:1100", "")).Message
        );

    private static PlanReport Time(params string[] forced)
    {
        string[] keys = Array.ConvertAll(forced, bound => bound.Length == 0 ? "" : $",\"{bound.Replace(":", "\":")}");
        var file = Files.Read(
            $$$"""
            {"vehicles":[{"id":1,"start_index":0,"end_index":0,"steps":[{"type":"start"{{{keys[0]}}} },
              {"type":"job","id":1{{{keys[1]}}} },{"type":"job","id":2{{{keys[2]}}} },{"type":"end"{{{keys[3]}}} }]}],
             "jobs":[{"id":1,"location_index":1,"time_windows":[[2000,2500]]},{"id":2,"location_index":2}],
             "matrix":[[0,300,300],[300,0,300],[300,300,0]],"options":{"c":true}}
            """,
            new() { OffersPlanMode = true }
        );
        return ForcedSchedule.Of(file, file.InitialPlan!);
    }
}
