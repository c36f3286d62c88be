using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace GgaFast.Tests.Service;

public class JobRoutesTests(RunningService service) : IClassFixture<RunningService>
{
    private readonly Listening server = service.Server;

    [Fact]
    public async Task Every_documented_operation_answers_as_the_document_says()
    {
        JsonNode document = JsonNode.Parse(await server.Client.GetStringAsync("/v1/openapi.json"))!;
        HashSet<string> called = [];
        string id = "unknown";

        JsonNode Resolved(JsonNode node) =>
            node["$ref"] is { } reference
                ? ((string)reference!).Split('/').Skip(1).Aggregate(document, (owner, name) => owner[name]!)
                : node;

        async Task<string> Call(string method, string route, int status, HttpContent? body = null, string query = "")
        {
            using var request = new HttpRequestMessage(new(method), route.Replace("{id}", id) + query)
            {
                Content = body,
            };
            using HttpResponseMessage response = await server.Client.SendAsync(request);
            string text = await response.Content.ReadAsStringAsync();
            Assert.True(status == (int)response.StatusCode, $"{method} {route}: {response.StatusCode} {text}");
            called.Add($"{method} {route}");

            JsonNode? content = Resolved(document["paths"]![route]![method]!["responses"]![$"{status}"]!)["content"];
            Assert.Equal(content is null, text.Length == 0);
            string? type = response.Content.Headers.ContentType?.MediaType;
            JsonNode? schema = content is null ? null : Resolved(content[type!]!["schema"]!);
            if (schema?["items"] is { } items)
                schema["items"] = Resolved(items).DeepClone();
            if (type?.EndsWith("json", StringComparison.Ordinal) == true)
                Assert.True(
                    JsonSchema.FromText(schema!.ToJsonString()).Evaluate(JsonDocument.Parse(text).RootElement).IsValid,
                    text
                );
            return text;
        }

        await Call("get", "/health", 200);
        await Call("get", "/ready", 200);
        Assert.Contains("\"version\":\"1.", await Call("get", "/version", 200));
        await Call("get", "/v1/parameters", 200);
        await Call("post", "/v1/verify", 400, Day());
        await Call("post", "/", 200, new StringContent(VroomRoutesTests.Small));
        await Call("post", "/v1/inspect", 200, Day());
        await Call("post", "/v1/suggest", 400, Day());
        await Call("post", "/v1/diff", 400, Day());
        await Call("get", "/v1/jobs/{id}", 404);
        string refusal = await Call("post", "/v1/jobs", 400, Day(), "?colour=red");
        Assert.All(document["components"]!["parameters"]!.AsObject().Where(each => each.Key != "id"), each =>
            Assert.Contains(each.Key, refusal)
        );

        id = (string)
            JsonNode.Parse(
                await Call("post", "/v1/jobs", 202, Day(), "?speed=25&time-limit=0.5&trace=true&stats=true")
            )!["id"]!;
        Assert.Matches(
            "(?s)event: plan\ndata: .*\"routes\".*\n\nevent: end\n",
            await Call("get", "/v1/jobs/{id}/events", 200)
        );
        Assert.Contains("\"finished\"", await Call("get", "/v1/jobs/{id}", 200));
        foreach (string format in (string[])["json", "sol", "csv", "geojson", "html"])
            await Call("get", "/v1/jobs/{id}/plan", 200, query: $"?format={format}");
        await Call("get", "/v1/jobs/{id}/plan", 400, query: "?format=pdf");
        Assert.StartsWith("generation,seconds", await Call("get", "/v1/jobs/{id}/trace", 200));
        Assert.Contains("stage.initial-population", await Call("post", "/v1/jobs/{id}/stop", 200));
        Assert.Contains(id, await Call("get", "/v1/jobs", 200));
        string metrics = await Call("get", "/metrics", 200);
        Assert.Matches("(?m)^ggafast_jobs_ended_total{state=\"finished\"} [1-9]", metrics);
        Assert.Matches("(?m)^ggafast.*moves\\S* [1-9]", metrics);
        Assert.DoesNotContain(id, metrics);
        await Call("delete", "/v1/jobs/{id}", 204);
        await Call("get", "/v1/jobs/{id}/plan", 404);

        IEnumerable<string> documented = document["paths"]!
            .AsObject()
            .SelectMany(path =>
                path.Value!.AsObject().Where(each => each.Key != "parameters").Select(each => $"{each.Key} {path.Key}")
            );
        Assert.Equal(documented.Order(), called.Order());
    }

    [Fact]
    public async Task A_running_job_has_a_plan_to_fetch_and_keeps_it_when_stopped()
    {
        using var scratch = new Scratch();
        string job = await server.StartLongJob();
        Assert.Matches("/[0-9a-f]{32}$", job);
        Assert.StartsWith("Route #1", await server.Client.GetStringAsync($"{job}/plan?format=sol"));

        Assert.Equal("stopped", (string)(await server.Post($"{job}/stop", "", 200))["state"]!);
        string plan = scratch.Write("plan.json", await server.Client.GetStringAsync($"{job}/plan"));
        Assert.StartsWith("feasible", Tool.Run("verify", Files.Sample("mixed-1000.txt"), plan).Success);
    }

    [Fact]
    public async Task No_request_reads_a_file_of_the_server()
    {
        using var scratch = new Scratch();
        string depots = scratch.Write("depots.csv", "id,x,y\nhome,0,0\n");
        string matrix = scratch.Write("matrix.csv", "0,1\n1,0\n");
        JsonNode byOption = await server.Post($"/v1/jobs?depot={depots}", "id,x,y\na,1,1\nb,2,2\n", 400);
        Assert.Contains("it is no file", (string)byOption["error"]!);
        await server.Post($"/v1/jobs?fleet={depots}", "id,x,y\ndepot,0,0\na,1,1\n", 400);

        using var form = new MultipartFormDataContent
        {
            { new StringContent("id,x,y\ndepot,0,0\na,1,1\n"), "problem", "stops.csv" },
            { new StringContent($"type,count,matrix\nvan,1,{matrix}\n"), "fleet", "fleet.csv" },
        };
        JsonNode byFleet = await Listening.Body(await server.Client.PostAsync("/v1/jobs", form), 400);
        Assert.Contains("was sent with it", (string)byFleet["error"]!);
    }

    [Fact]
    public async Task A_work_budget_with_parameters_gives_the_plan_of_the_command()
    {
        JsonNode job = await Listening.Body(
            await server.Client.PostAsync(
                "/v1/jobs?speed=25&generations=6&set=cooling.molten=4&set=population.size=2",
                Day()
            ),
            202
        );
        string[] flags = "--speed 25 --generations 6 --set cooling.molten=4 --set population.size=2".Split(' ');
        Assert.Equal(
            Tool.Run(["solve", Files.Sample("stops.csv"), "--fleet", Files.Sample("fleet.csv"), .. flags]).Success,
            await server.Client.GetStringAsync($"/v1/jobs/{job["id"]}/plan?format=sol&wait=true")
        );
        Assert.Contains(
            "trace=true",
            (string)(await Listening.Body(await server.Client.GetAsync($"/v1/jobs/{job["id"]}/trace"), 400))["error"]!
        );
    }

    [Theory]
    [InlineData("set=repair.hto=1", "the nearest name is repair.hot")]
    [InlineData("set=population.size=5000", "population.size may be at most 1000")]
    [InlineData("seed=x", "the option seed takes a whole number, not 'x'")]
    public async Task A_wrong_option_is_refused(string query, string cause) =>
        Assert.Contains(
            cause,
            (string)(await server.Post($"/v1/jobs?{query}", "id,x,y\ndepot,0,0\na,1,1\n", 400))["error"]!
        );

    [Fact]
    public async Task A_job_has_the_notes_on_its_initial_plan_and_the_warnings_of_its_run()
    {
        using var form = new MultipartFormDataContent
        {
            { new StringContent("id,x,y\ndepot,0,0\na,1,1\n"), "problem", "stops.csv" },
            { new StringContent("""{"routes":[["a","gone"]]}"""), "initial", "yesterday.json" },
        };
        JsonNode job = await Listening.Body(await server.Client.PostAsync("/v1/jobs?set=paper.rounds=1", form), 202);
        Assert.Contains("yesterday.json names 1 that the problem lacks", job["notes"]!.ToJsonString());

        await server.Client.GetStringAsync($"/v1/jobs/{job["id"]}/plan?wait=true");
        Assert.Matches(
            "yesterday.json names 1.*paper.rounds has no effect",
            await server.Client.GetStringAsync($"/v1/jobs/{job["id"]}")
        );
    }

    [Fact]
    public async Task Traffic_slows_a_job_as_it_does_the_command()
    {
        using MultipartFormDataContent form = Day();
        form.Add(new StringContent("from,speed factor\n00:00,0.3\n"), "traffic", "traffic.csv");
        JsonNode job = await Listening.Body(
            await server.Client.PostAsync("/v1/jobs?speed=25&generations=1", form),
            202
        );
        string plan = await server.Client.GetStringAsync($"/v1/jobs/{job["id"]}/plan?format=sol&wait=true");

        using var scratch = new Scratch();
        string[] solve =
        [
            "solve",
            Files.Sample("stops.csv"),
            "--fleet",
            Files.Sample("fleet.csv"),
            "--speed",
            "25",
            "--generations",
            "1",
        ];
        Assert.Equal(
            Tool.Run([.. solve, "--traffic", scratch.Write("traffic.csv", "from,speed factor\n00:00,0.3\n")]).Out,
            plan
        );
        Assert.NotEqual(Tool.Run(solve).Success, plan);
    }

    private static MultipartFormDataContent Day() =>
        new()
        {
            { new ByteArrayContent(File.ReadAllBytes(Files.Sample("stops.csv"))), "problem", "stops.csv" },
            { new ByteArrayContent(File.ReadAllBytes(Files.Sample("fleet.csv"))), "fleet", "fleet.csv" },
        };
}
