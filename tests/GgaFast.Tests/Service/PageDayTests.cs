using System.Text.Json.Nodes;

namespace GgaFast.Tests.Service;

/// <summary>The page's tools for the working day.</summary>
public sealed class PageDayTests : IDisposable
{
    /// <summary>At 60 an hour, a unit of distance takes a minute. A van holds three, so the east and the west need one each.</summary>
    private const string Day =
        "id,x,y,demand,due,status\ndepot,0,0,,,\na,10,0,1,00:12,\nb,20,0,1,,\nc,-10,0,1,00:12,\nd,-20,0,1,,\n";

    private readonly Scratch scratch = new();
    private readonly Listening server = Listening.Service();

    [SkippableFact]
    public async Task A_move_shows_its_cost_or_its_broken_rule_and_a_pin_holds_in_the_next_plan()
    {
        await using Tab tab = await Planned();
        await tab.Click("#moving summary");
        await tab.Page.WaitForSelectorAsync("#stop-ids option");
        await tab.Type("#move-stop", "b\n");
        await tab.Shows("#move-cost", "costs the same");

        await tab.Page.SelectAsync(
            "#move-route",
            await tab.Value<string>("String(1 - document.getElementById('move-route').value)")
        );
        await tab.Shows("#move-cost", "costs 20 more. No rule is broken.");
        await tab.Page.SelectAsync("#move-after", "the start");
        await tab.Shows("#move-faults", "customer c");
        await tab.Page.SelectAsync("#move-after", "d");
        await tab.Shows("#move-cost", "No rule is broken.");

        await tab.Click("#move-pin");
        await tab.Click("#move-keep");
        await tab.Shows("#changed", "1 moved, 0 added, 0 removed; cost 80 before, 100 now");
        await tab.Shows("#additions", "b is pinned to vehicle #A");
        await tab.Hides("#stale");

        await tab.Click("#plan");
        await tab.Shows("#figures", "cost 80");
        JsonArray routes = (await PageTests.PlanShown(server, tab))["routes"]!.AsArray();
        Assert.Equal(
            "vehicle #A",
            (string)
                routes.Single(route => route!["stops"]!.ToJsonString().Contains("\"b\"", StringComparison.Ordinal))![
                    "vehicle"
                ]!
        );
    }

    [SkippableFact]
    public async Task A_typed_order_gets_a_slot_and_a_replanning_shows_what_has_changed()
    {
        await using Tab tab = await Planned();
        await tab.Click("#slotting summary");
        foreach (var (place, cell) in ((string[])["e", "25", "0", "1"]).Index())
            await tab.Type($"#order label:nth-child({place + 1}) input", cell);
        await tab.Click("#find-slot");
        await tab.Shows("#slots", "for 10 more");
        await tab.Click("#slots button");
        await tab.Shows("#drivers", "gains e");
        await tab.Shows("#additions", "Typed order: e, 25, 0");

        await tab.Choose("problem", scratch.Write("day.csv", $"{Day}e,25,0,1,,\nf,0,30,1,,\n"));
        await tab.Shows("#questions", "the added order 'e' is left out");
        await tab.Shows("#stale", "no longer matches");
        await tab.Click("#replanning summary");
        await tab.Click("#replan");
        await tab.Shows("#replan-faults", "Time now");
        await tab.Type("#now", "00:15");
        await tab.Click("#replan");
        await tab.Shows("#drivers", "gains f");

        JsonArray routes = (await PageTests.PlanShown(server, tab))["routes"]!.AsArray();
        Assert.Equal(
            ["00:00:00", "00:00:00", "00:15:00"],
            routes.Select(route => (string)route!["departure"]!).Order()
        );
    }

    public void Dispose()
    {
        server.Dispose();
        scratch.Dispose();
    }

    private async Task<Tab> Planned()
    {
        Tab tab = await Tab.Open(scratch, server.Url);
        await tab.Choose("problem", scratch.Write("day.csv", Day));
        await tab.Type("[name=speed]", "60");
        await tab.Type("[name=capacity]", "3");
        await tab.Click("#plan");
        await tab.Shows("#figures", "cost 80");
        await tab.Shows("#day", "During the day");
        return tab;
    }
}
