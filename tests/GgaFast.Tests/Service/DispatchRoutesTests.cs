using System.Text.Json.Nodes;

namespace GgaFast.Tests.Service;

public sealed class DispatchRoutesTests : IDisposable
{
    private const string Day = "id,x,y\ndepot,0,0\na,10,0\nb,20,0\n";
    private const string Morning = "route,id\n1,a\n";

    private readonly Listening server = Listening.Service();

    [Fact]
    public async Task A_new_order_gets_places_then_a_plan_from_now_and_that_a_comparison()
    {
        JsonNode places = await Send("/v1/suggest?stop=b&places=1", 200, ("plan", Morning));
        Assert.Equal(20, (double)places[0]!["places"]![0]!["addedCost"]!);

        JsonNode job = await Send("/v1/jobs?now=15&generations=1", 202, ("initial", Morning));
        string later = await server.Client.GetStringAsync($"/v1/jobs/{job["id"]}/plan?wait=true");
        Assert.Equal(
            [10, 35],
            JsonNode.Parse(later)!["routes"]!.AsArray().Select(route => (double)route!["stops"]![0]!["start"]!)
        );

        JsonNode changes = await Send("/v1/diff", 200, ("initial", Morning), ("plan", later));
        Assert.Equal("b", (string)Assert.Single(changes["added"]!.AsArray())!["id"]!);
        Assert.Contains("no file 'plan'", (string)(await Send("/v1/suggest", 400))["error"]!);
    }

    [Fact]
    public async Task A_plan_is_checked_with_a_further_row_and_kept_as_a_job_without_a_search()
    {
        const string Detour = "route,id\n1,b\n1,c\n1,a\n1,gone\n";
        const string Row = """row=["c","-5","0"]""";
        JsonNode verified = await Send($"/v1/verify?{Row}", 200, ("plan", Detour));
        Assert.Equal(70, (double)verified["cost"]!);
        Assert.Matches("warning: .*gone", verified["notes"]!.ToJsonString());

        JsonNode job = await Send($"/v1/jobs?{Row}", 202, ("plan", Detour));
        Assert.Equal(
            verified.ToJsonString(),
            (await server.Get($"/v1/jobs/{job["id"]}/plan?wait=true")).ToJsonString()
        );
        Assert.Contains(
            "a JSON list of texts",
            (string)(await Send("/v1/verify?row=c", 400, ("plan", Detour)))["error"]!
        );
    }

    [Fact]
    public async Task A_change_to_what_has_begun_breaks_a_rule()
    {
        JsonNode verified = await Send(
            "/v1/verify?now=15",
            200,
            ("initial", Morning),
            ("plan", "route,vehicle,id\n1,vehicle,b\n1,vehicle,a\n")
        );
        Assert.Contains(verified["violations"]!.AsArray(), violation =>
            violation!.ToString() == "route 1 changes the call at customer a, which has begun"
        );
    }

    [Theory]
    [InlineData("vehicle", "vehicle")]
    [InlineData("vehicle #2", "vehicle #1")]
    public async Task Alike_vehicles_that_have_left_are_known_by_their_stops(string first, string second)
    {
        static string Plan(string one, string other) => $"route,vehicle,id\n1,{one},a\n2,{other},b\n";
        JsonNode verified = await Send(
            "/v1/verify?now=5",
            200,
            ("initial", Plan("vehicle", "vehicle")),
            ("plan", Plan(first, second))
        );
        Assert.Empty(verified["violations"]!.AsArray());
    }

    public void Dispose() => server.Dispose();

    private async Task<JsonNode> Send(string path, int status, params (string Part, string Text)[] files)
    {
        using var form = new MultipartFormDataContent();
        foreach (var (part, text) in files.Append(("problem", Day)))
            form.Add(new StringContent(text), part, part);
        return await Listening.Body(await server.Client.PostAsync(path, form), status);
    }
}
