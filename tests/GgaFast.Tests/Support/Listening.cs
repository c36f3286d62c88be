using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;

namespace GgaFast.Tests.Support;

/// <summary>A server that a test has started on a free loopback port. Its first line on standard error ends with its address.</summary>
internal sealed class Listening : IDisposable
{
    private readonly Task<string> log;

    public Listening(params string[] command)
    {
        Process = Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                RedirectStandardError = true,
                RedirectStandardOutput = true,
            }
        )!;
        _ = Process.StandardOutput.ReadToEndAsync();
        string? first = Process.StandardError.ReadLine();
        if (first?.StartsWith("listening on ", StringComparison.Ordinal) != true)
            Process.Kill(entireProcessTree: true);
        Assert.StartsWith("listening on ", first);
        Url = first!.Split(' ')[^1];
        log = Process.StandardError.ReadToEndAsync();
        Client = new() { BaseAddress = new(Url) };
    }

    public Process Process { get; }

    public string Url { get; }

    public HttpClient Client { get; }

    /// <summary>Unless the options say otherwise, it takes a free port and keeps its jobs in memory.</summary>
    public static Listening Service(params string[] options)
    {
        string[] urls = options.Contains("--urls") ? [] : ["--urls", "http://127.0.0.1:0"];
        string[] data = options.Contains("--data") ? [] : ["--data", "none"];
        return new([.. Tool.Command, "serve", .. urls, .. data, .. options]);
    }

    public async Task<JsonNode> Get(string path) => await Body(await Client.GetAsync(path), 200);

    public static async Task<JsonNode> Body(HttpResponseMessage response, int status)
    {
        string text = await response.Content.ReadAsStringAsync();
        Assert.True(status == (int)response.StatusCode, $"{response.StatusCode}: {text}");
        return JsonNode.Parse(text)!;
    }

    public async Task<JsonNode> Post(string path, string body, int status) =>
        await Body(await Client.PostAsync(path, new StringContent(body)), status);

    /// <summary>Submits a job that would search for minutes, and waits for its first plan.</summary>
    public async Task<string> StartLongJob()
    {
        JsonNode job = await Post("/v1/jobs?time-limit=250", File.ReadAllText(Files.Sample("mixed-1000.txt")), 202);
        string path = $"/v1/jobs/{job["id"]}";
        await Until(async () => (await Client.GetFromJsonAsync<JsonNode>(path))!["best"] is not null);
        return path;
    }

    public static async Task Until(Func<Task<bool>> holds)
    {
        for (int tries = 0; !await holds(); tries++)
        {
            Assert.True(tries < 1200, "It did not happen within a minute.");
            await Task.Delay(50);
        }
    }

    /// <summary>Sends SIGTERM, and returns the log once the server has ended by itself.</summary>
    public async Task<string> Terminate()
    {
        Assert.Equal(0, Tool.Spawn(["sh", "-c", $"kill {Process.Id}"]).Code);
        await Process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));
        Assert.Equal(0, Process.ExitCode);
        return await log;
    }

    public void Dispose()
    {
        Client.Dispose();
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit();
        Process.Dispose();
    }
}
