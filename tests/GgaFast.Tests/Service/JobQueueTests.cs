using System.Net;
using System.Net.Sockets;
using System.Text.Json;

namespace GgaFast.Tests.Service;

public class JobQueueTests
{
    [Fact]
    public async Task A_full_queue_turns_requests_away_until_a_job_ends_and_that_job_expires()
    {
        using var server = Listening.Service("--jobs", "1", "--queue", "0", "--keep", "1");
        string job = await server.StartLongJob();
        using HttpResponseMessage refused = await server.Client.PostAsync(
            "/",
            new StringContent(VroomRoutesTests.Small)
        );
        Assert.Equal(
            (HttpStatusCode.TooManyRequests, true),
            (refused.StatusCode, refused.Headers.RetryAfter is not null)
        );
        Assert.Empty(await server.Client.GetStringAsync("/health"));
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await server.Client.GetAsync("/ready")).StatusCode);

        await server.Post($"{job}/stop", "", 200);
        await server.Post("/", VroomRoutesTests.Small, 200);
        await Listening.Until(async () => (await server.Client.GetAsync(job)).StatusCode == HttpStatusCode.NotFound);
    }

    [Fact]
    public async Task A_client_that_goes_away_ends_its_run()
    {
        using var server = Listening.Service("--jobs", "1", "--queue", "0");
        using var leaving = new CancellationTokenSource();
        async Task<bool> Answers(HttpStatusCode status) =>
            (await server.Client.PostAsync("/", new StringContent("{"))).StatusCode == status;

        Task<HttpResponseMessage> Ask() =>
            server.Client.PostAsync("/", new StringContent(LongRequest()), leaving.Token);
        Task<HttpResponseMessage> waiting = Ask();
        await Listening.Until(async () =>
        {
            // The probe may itself have held the one place.
            waiting = waiting.IsCompleted ? Ask() : waiting;
            await Task.Delay(500);
            return await Answers(HttpStatusCode.TooManyRequests);
        });
        await leaving.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => waiting);
        await Listening.Until(() => Answers(HttpStatusCode.BadRequest));
    }

    [Fact]
    public async Task SIGTERM_gives_the_running_and_the_waiting_their_plans_and_the_log_tells_nothing_of_them()
    {
        using var server = Listening.Service("--jobs", "1");
        await server.Post("/", VroomRoutesTests.Small, 200);
        string running = await server.StartLongJob();
        string waiting = $"/v1/jobs/{(await server.Post("/v1/jobs", VroomRoutesTests.Small, 202))["id"]}";
        Task<HttpResponseMessage> Follow(string job) =>
            server.Client.GetAsync($"{job}/events", HttpCompletionOption.ResponseHeadersRead);
        HttpResponseMessage[] streams = await Task.WhenAll(Follow(running), Follow(waiting));
        Task<string[]> events = Task.WhenAll(streams.Select(stream => stream.Content.ReadAsStringAsync()));

        string log = await server.Terminate();
        Assert.All(await events, text => Assert.Matches("(?s)event: plan.*event: end.*\"feasible\":true", text));
        Assert.Contains("POST /v1/jobs 202", log);
        Assert.DoesNotMatch($"Secret|{running}", log);
    }

    [Fact]
    public async Task A_small_request_waits_neither_behind_a_long_job_nor_behind_a_stalled_upload()
    {
        using var server = Listening.Service("--jobs", "1", "--queue", "1");
        string job = await server.StartLongJob();
        using var stalled = new TcpClient("127.0.0.1", new Uri(server.Url).Port);
        await stalled
            .GetStream()
            .WriteAsync("POST / HTTP/1.1\r\nHost: localhost\r\nContent-Length: 999\r\n\r\n{"u8.ToArray());
        await Task.Delay(200);
        await server.Post("/", VroomRoutesTests.Small, 200);
        Assert.Contains("running", await server.Client.GetStringAsync(job));
    }

    private static string LongRequest()
    {
        const int Places = 300;
        var random = new Random(1);
        var request = new
        {
            vehicles = new[] { new { id = 1, start_index = 0 } },
            jobs = Enumerable.Range(1, Places - 1).Select(id => new { id, location_index = id }),
            matrix = Enumerable
                .Range(0, Places)
                .Select(_ => Enumerable.Range(0, Places).Select(_ => random.Next(1, 999))),
            options = new { l = 290 },
        };
        return JsonSerializer.Serialize(request);
    }
}
