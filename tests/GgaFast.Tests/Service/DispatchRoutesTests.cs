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

    public void Dispose() => server.Dispose();

    private async Task<JsonNode> Send(string path, int status, params (string Part, string Text)[] files)
    {
        using var form = new MultipartFormDataContent();
        foreach (var (part, text) in files.Append(("problem", Day)))
            form.Add(new StringContent(text), part, part);
        return await Listening.Body(await server.Client.PostAsync(path, form), status);
    }
}
