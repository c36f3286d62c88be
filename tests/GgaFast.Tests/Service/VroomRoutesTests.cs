using System.IO.Compression;
using System.Text;
using System.Text.Json.Nodes;

namespace GgaFast.Tests.Service;

/// <summary>One service for all tests of a class.</summary>
public sealed class RunningService : IDisposable
{
    internal Listening Server { get; } = Listening.Service("--max-stops", "1000", "--max-body", "1");

    public void Dispose() => Server.Dispose();
}

public class VroomRoutesTests(RunningService service) : IClassFixture<RunningService>
{
    internal const string Small = """
        {"vehicles":[{"id":1,"start_index":0,"end_index":0,"capacity":[9]}],
         "jobs":[{"id":1,"location_index":1,"delivery":[2],"description":"Mrs Secret"},{"id":2,"location_index":2,"delivery":[2]}],
         "matrices":{"car":{"durations":[[0,10,50],[50,0,10],[10,50,0]]}}}
        """;

    [Fact]
    public async Task A_request_gets_VROOMs_answer_and_health_an_empty_body()
    {
        JsonNode answer = await service.Server.Post("/", Small, 200);
        Assert.Equal((0, 30), ((int)answer["code"]!, (int)answer["summary"]!["cost"]!));
        Assert.Empty(await service.Server.Client.GetStringAsync("/health"));
    }

    [Theory]
    [InlineData("{", 400, 2)]
    [InlineData("", 400, 2)]
    [InlineData("[]", 400, 2)]
    [InlineData("""{"jobs":[]}""", 400, 2)]
    [InlineData("""{"vehicles":[]}""", 400, 2)]
    [InlineData("""{"vehicles":[{"id":1,"start":[1,1]}],"jobs":[{"id":1,"location":[1,2]}]}""", 400, 2)]
    public async Task A_bad_request_gets_the_status_and_code_of_vroom_express(string body, int status, int code) =>
        Assert.Equal(code, (int)(await service.Server.Post("/", body, status))["code"]!);

    [Fact]
    public async Task Each_limit_is_refused_by_name()
    {
        JsonNode many = await service.Server.Post(
            "/",
            $$"""{"vehicles":[],"jobs":[{{string.Join(',', Enumerable.Repeat("{}", 1001))}}]}""",
            413
        );
        Assert.Equal(
            """{"code":4,"error":"Too many locations (1001) in query, maximum is set to 1000"}""",
            many.ToJsonString()
        );
        Assert.Contains(
            "at most 300 s",
            (string)(await service.Server.Post("/v1/jobs?time-limit=301", Small, 400))["error"]!
        );

        using var large = new HttpRequestMessage(HttpMethod.Post, "/")
        {
            Content = new StringContent(new(' ', 2 << 20)),
        };
        large.Headers.ExpectContinue = true;
        Assert.Contains(
            "larger than 1 MB",
            (string)(await Listening.Body(await service.Server.Client.SendAsync(large), 413))["error"]!
        );
    }

    [Fact]
    public async Task Plan_mode_keeps_the_given_order_and_lists_what_it_breaks()
    {
        JsonNode request = JsonNode.Parse(With("""{"c":true}"""))!;
        request["vehicles"]![0]!["steps"] = JsonNode.Parse("""[{"type":"job","id":2},{"type":"job","id":1}]""");
        request["vehicles"]![0]!["max_tasks"] = 1;
        request["jobs"]![0]!["time_windows"] = JsonNode.Parse("[[0,60]]");

        JsonNode answer = await service.Server.Post("/", request.ToJsonString(), 200);
        JsonNode late = answer["routes"]![0]!["steps"]![2]!;
        Assert.Equal((1, 150), ((int)late["id"]!, (int)answer["summary"]!["cost"]!));
        Assert.Equal("""[{"cause":"delay","duration":40}]""", late["violations"]!.ToJsonString());
        Assert.Equal(
            ["delay", "max_tasks"],
            answer["summary"]!["violations"]!.AsArray().Select(each => (string)each!["cause"]!).Order()
        );
    }

    [Theory]
    [InlineData("1,1", "10", 400, "more than once")]
    [InlineData("1", "10", 200, "in no vehicle's steps")]
    [InlineData("1", "null", 500, "\"code\":3")]
    public async Task Plan_mode_says_what_is_amiss_with_the_steps(
        string jobs,
        string firstLeg,
        int status,
        string expected
    )
    {
        JsonNode request = JsonNode.Parse(With("""{"c":true}""").Replace("[0,10,50]", $"[0,{firstLeg},50]"))!;
        request["vehicles"]![0]!["steps"] = new JsonArray([
            .. jobs.Split(',').Select(id => JsonNode.Parse($$"""{"type":"job","id":{{id}}}""")),
        ]);
        JsonNode answer = await service.Server.Post("/", request.ToJsonString(), status);
        Assert.Contains(expected, answer.ToJsonString().Replace("\\u0027", "'"));
    }

    [Fact]
    public async Task With_a_router_it_draws_the_roads_and_blames_their_faults_on_routing()
    {
        using var osrm = new MockOsrm();
        using var scratch = new Scratch();
        using var routed = Listening.Service("--router", $"osrm={osrm.Url}", "--router-cache", scratch["cache"]);
        const string Request =
            """{"vehicles":[{"id":1,"start":[1,1]}],"jobs":[{"id":7,"location":[1.02,LAT]}],"options":{"g":true}}""";

        Assert.NotNull((await routed.Post("/", Request.Replace("LAT", "1.01"), 200))["routes"]![0]!["geometry"]);
        JsonNode lost = await routed.Post("/", Request.Replace("LAT", "5"), 500);
        Assert.Equal(3, (int)lost["code"]!);
        Assert.Contains("task 7", (string)lost["error"]!);
    }

    [Theory]
    [InlineData("/", "{\"l\":9999}", false)]
    [InlineData("/vroom/", "{}", false)]
    [InlineData("/", "{}", true)]
    public async Task A_client_of_vroom_express_works_unchanged(string path, string options, bool isPacked)
    {
        using var bytes = new MemoryStream();
        using (Stream writer = isPacked ? new GZipStream(bytes, CompressionMode.Compress) : bytes)
            writer.Write(Encoding.UTF8.GetBytes(With(options)));
        using var request = new HttpRequestMessage(HttpMethod.Post, path)
        {
            Content = new ByteArrayContent(bytes.ToArray()),
        };
        request.Headers.Host = "vroom:3000";
        if (isPacked)
            request.Content.Headers.ContentEncoding.Add("gzip");
        Assert.Equal(
            30,
            (int)(await Listening.Body(await service.Server.Client.SendAsync(request), 200))["summary"]!["cost"]!
        );
    }

    [Theory]
    [InlineData("/health", "any.example")]
    [InlineData("/vroom/health", "any.example")]
    [InlineData("/", "localhost")]
    [InlineData("/v1/parameters", "localhost")]
    public async Task HEAD_is_answered_and_health_under_any_name(string path, string host)
    {
        using var request = new HttpRequestMessage(HttpMethod.Head, path) { Headers = { Host = host } };
        Assert.Equal(200, (int)(await service.Server.Client.SendAsync(request)).StatusCode);
    }

    [Fact]
    public async Task Advice_offers_only_what_a_server_takes() =>
        Assert.DoesNotContain(
            "--speed",
            (string)
                (
                    await service.Server.Post(
                        "/",
                        """{"vehicles":[{"id":1,"start":[1,1]}],"jobs":[{"id":1,"location":[1,2]}]}""",
                        400
                    )
                )["error"]!
        );

    [Fact]
    public async Task A_stream_of_events_resumes_and_then_tells_the_browser_to_stop()
    {
        string events = $"/v1/jobs/{(await service.Server.Post("/v1/jobs", Small, 202))["id"]}/events";
        string[] ids =
        [
            .. (await service.Server.Client.GetStringAsync(events))
                .Split('\n')
                .Where(line => line.StartsWith("id: ", StringComparison.Ordinal)),
        ];
        Task<HttpResponseMessage> After(string id) =>
            service.Server.Client.SendAsync(new(HttpMethod.Get, events) { Headers = { { "Last-Event-ID", id[4..] } } });
        Assert.StartsWith("event: end", await (await After(ids[^2])).Content.ReadAsStringAsync());
        Assert.Equal(204, (int)(await After(ids[^1])).StatusCode);
    }

    private static string With(string options) => $"{Small[..^1]},\"options\":{options}}}";
}
