using System.Text.Json.Nodes;

namespace GgaFast.Tests.Service;

public class GuardTests
{
    [Theory]
    [InlineData("http://0.0.0.0:0", "give --api-key")]
    [InlineData("http://*:0", "give --api-key")]
    [InlineData("https://127.0.0.1:0", "put a proxy in front")]
    public void An_address_that_is_not_safe_is_refused_before_it_is_opened(string url, string message) =>
        Assert.Contains(message, Tool.Spawn([.. Tool.Command, "serve", "--urls", url]).Refusal);

    [Fact]
    public async Task Keys_hosts_and_origins_are_checked()
    {
        using var server = Listening.Service(
            "--api-key",
            "sesame",
            "--allow-host",
            "routes.example",
            "--allow-origin",
            "https://app.example"
        );
        async Task<HttpResponseMessage> Ask(
            string path,
            string header = "X-None",
            string value = "",
            string method = "POST"
        )
        {
            using var request = new HttpRequestMessage(new(method), path)
            {
                Content = new StringContent(VroomRoutesTests.Small),
            };
            request.Headers.TryAddWithoutValidation(header, value);
            request.Headers.Add("Access-Control-Request-Method", "POST");
            return await server.Client.SendAsync(request);
        }

        (string Path, string Header, string Value, int Status)[] cases =
        [
            ("/", "X-None", "", 401),
            ("/v1/jobs", "Authorization", "Bearer barley", 401),
            ("/", "Authorization", "Bearer sesame", 200),
            ("/", "Authorization", "sesame", 200),
            ("/", "X-API-Key", "sesame", 200),
            ("/?key=sesame", "Host", "routes.example", 200),
            ("/?key=sesame", "Host", "other.example", 403),
            ("/?key=sesame", "Origin", server.Url, 200),
            ("/?key=sesame", "Origin", "https://app.example", 200),
            ("/?key=sesame", "Origin", "https://other.example", 403),
            ("/?key=sesame", "Origin", "null", 403),
        ];
        foreach (var each in cases)
            Assert.Equal(each, each with { Status = (int)(await Ask(each.Path, each.Header, each.Value)).StatusCode });

        using HttpResponseMessage preflight = await Ask("/", "Origin", "https://app.example", "OPTIONS");
        Assert.Equal(["https://app.example"], preflight.Headers.GetValues("Access-Control-Allow-Origin"));
        Assert.Empty(await server.Client.GetStringAsync("/health"));
    }

    [Fact]
    public async Task Without_a_key_a_client_is_told_only_of_its_own_jobs()
    {
        using var server = Listening.Service();
        JsonNode job = await server.Post("/v1/jobs", VroomRoutesTests.Small, 202);
        using var stranger = new HttpClient { BaseAddress = new(server.Url) };

        Assert.Equal("[]", await stranger.GetStringAsync("/v1/jobs"));
        Assert.Equal((string)job["id"]!, (string)Assert.Single((await server.Get("/v1/jobs")).AsArray())!["id"]!);
    }

    [Fact]
    public async Task A_pass_opens_the_plan_of_its_own_job_and_nothing_else()
    {
        using var server = Listening.Service("--api-key", "sesame");
        JsonNode own = await server.Post("/v1/jobs?key=sesame", VroomRoutesTests.Small, 202);
        JsonNode other = await server.Post("/v1/jobs?key=sesame", VroomRoutesTests.Small, 202);
        async Task<int> Status(string path) =>
            (int)(await server.Client.GetAsync($"{path}pass={own["pass"]}")).StatusCode;

        Assert.Equal(200, await Status($"/v1/jobs/{own["id"]}/plan?wait=true&"));
        foreach (
            string path in (string[])
                [$"/v1/jobs/{other["id"]}/plan?", $"/v1/jobs/{own["id"]}?", "/v1/jobs?", "/metrics?"]
        )
            Assert.Equal(401, await Status(path));
    }

    [Fact]
    public void The_other_commands_do_not_need_ASP_NET() =>
        Assert.DoesNotContain(
            "AspNetCore",
            File.ReadAllText(Path.ChangeExtension(Tool.Command[1], "runtimeconfig.json"))
        );
}
