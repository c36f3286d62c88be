using System.Net;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using GgaFast.Service.Storage;

namespace GgaFast.Tests.Service;

public sealed class JobStoreTests : IDisposable
{
    private const string Day = "id,x,y,note\ndepot,0,0,\na,3,4,Ring Twice\n";

    private readonly Scratch scratch = new();

    private string Data => scratch["data"];

    [Fact]
    public async Task After_a_kill_a_finished_plan_is_there_a_running_job_resumes_and_a_waiting_one_runs()
    {
        string finished,
            running,
            waiting,
            report;
        JsonNode before;
        using (var server = Listening.Service("--data", Data, "--jobs", "1"))
        {
            finished = await Finish(server);
            report = await server.Client.GetStringAsync($"{finished}/plan?format=html");
            running = await server.StartLongJob();
            waiting = $"/v1/jobs/{(await server.Post("/v1/jobs?generations=2", Day, 202))["id"]}";
            await Listening.Until(async () => (double)(await server.Get(running))["seconds"]! > 7);
            before = await server.Get(running);
            Assert.Equal("waiting", (string)(await server.Get(waiting))["state"]!);
        }

        using var next = Listening.Service("--data", Data, "--jobs", "1");
        Assert.Equal(report, await next.Client.GetStringAsync($"{finished}/plan?format=html"));
        await Listening.Until(async () => (await next.Get(running))["best"] is not null);
        JsonNode after = await next.Post($"{running}/stop", "", 200);
        Assert.InRange((double)after["seconds"]!, (double)before["seconds"]! - 5, 250);
        Assert.Equal(before["notes"]!.ToJsonString(), after["notes"]!.ToJsonString());
        Assert.Equal(
            "Route #1: 1\nCost 10\n",
            await next.Client.GetStringAsync($"{waiting}/plan?format=sol&wait=true")
        );
    }

    [Fact]
    public async Task A_job_that_a_shutdown_cuts_short_gives_its_plan_and_goes_on_in_the_next_server()
    {
        string job;
        using (var server = Listening.Service("--data", Data))
        {
            job = await server.StartLongJob();
            using HttpResponseMessage events = await server.Client.GetAsync(
                $"{job}/events",
                HttpCompletionOption.ResponseHeadersRead
            );
            Task<string> heard = events.Content.ReadAsStringAsync();
            await server.Terminate();
            Assert.Matches("(?s)event: plan.*event: end.*\"resumes\":true", await heard);
        }

        using var next = Listening.Service("--data", Data);
        await Listening.Until(async () => (string)(await next.Get(job))["state"]! == "running");
    }

    [Fact]
    [UnsupportedOSPlatform("windows")]
    public async Task The_store_is_private_and_keeps_nothing_of_a_job_that_is_deleted()
    {
        bool Holds(string text) =>
            File.ReadAllText(Path.Combine(Data, "jobs.db")).Contains(text, StringComparison.Ordinal);
        using var server = Listening.Service("--data", Data, "--jobs", "1");
        string running = await server.StartLongJob();
        string id = (string)(await server.Post("/v1/jobs?generations=2", Day, 202))["id"]!;
        Assert.True(Holds("Ring Twice") && Holds(id));

        await server.Client.DeleteAsync($"/v1/jobs/{id}");
        await server.Post($"{running}/stop", "", 200);
        Assert.False(Holds("Ring Twice") || Holds(id));
        const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
        Assert.All(Directory.GetFiles(Data).Append(Data), path =>
            Assert.Equal(UnixFileMode.None, File.GetUnixFileMode(path) & ~Owner)
        );
    }

    /// <summary>The server has a disk of 2 MB to itself, which the test reaches through the server's own view of the files.</summary>
    [SkippableFact]
    public async Task A_full_disk_refuses_new_jobs_and_loses_no_old_one()
    {
        Directory.CreateDirectory(Data);
        string[] onSmallDisk =
        [
            Tool.Need("unshare"),
            "--map-root-user",
            "--mount",
            "sh",
            "-c",
            $"mount -t tmpfs -o size=2m none {Data} && exec \"$@\"",
            "sh",
        ];
        using var server = new Listening([
            .. onSmallDisk,
            .. Tool.Command,
            "serve",
            "--urls",
            "http://127.0.0.1:0",
            "--data",
            Data,
        ]);
        string disk = $"/proc/{server.Process.Id}/root{Data}";
        string finished = await Finish(server);
        string running = await server.StartLongJob();
        Assert.Throws<IOException>(() => File.WriteAllBytes($"{disk}/filler", new byte[3 << 20]));

        Assert.Contains("disk is full", (string)(await server.Post("/v1/jobs", Day, 507))["error"]!);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await server.Client.GetAsync("/ready")).StatusCode);
        await server.Post($"{running}/stop", "", 200);
        string plan = await server.Client.GetStringAsync($"{running}/plan");

        File.Delete($"{disk}/filler");
        await Listening.Until(async () => (await server.Client.GetAsync("/ready")).IsSuccessStatusCode);
        File.Copy($"{disk}/jobs.db", scratch["jobs.db"]);
        using var next = Listening.Service("--data", scratch.Folder);
        Assert.Equal(plan, await next.Client.GetStringAsync($"{running}/plan"));
        Assert.Equal("finished", (string)(await next.Get(finished))["state"]!);
    }

    [SkippableFact]
    public async Task Without_a_folder_each_server_has_one_of_the_user_s_own_in_whatever_order_they_start()
    {
        Listening Start(string host) =>
            new([Tool.Need("env"), $"XDG_STATE_HOME={Data}", .. Tool.Command, "serve", "--urls", $"http://{host}:0"]);
        string job;
        using (Listening first = Start("127.0.0.1"))
        using (Listening second = Start("127.0.0.2"))
        {
            job = await Finish(second);
            Assert.Equal(HttpStatusCode.NotFound, (await first.Client.GetAsync(job)).StatusCode);
            Assert.Contains("another server has it", Refusal(Path.Combine(Data, "ggafast", "jobs")));
        }

        using Listening again = Start("127.0.0.2");
        Assert.Equal("finished", (string)(await again.Get(job))["state"]!);
    }

    [Fact]
    public async Task A_job_that_one_start_cannot_read_again_is_left_for_the_next()
    {
        string job;
        using (var server = Listening.Service("--data", Data))
            job = await server.StartLongJob();
        using (var strict = Listening.Service("--data", Data, "--max-stops", "10"))
            await Listening.Until(async () => (string)(await strict.Get(job))["state"]! == "failed");

        using var next = Listening.Service("--data", Data);
        await Listening.Until(async () => (string)(await next.Get(job))["state"]! == "running");
    }

    [Fact]
    public async Task A_damaged_plan_fails_only_its_own_job_and_a_folder_that_is_gone_is_not_ready()
    {
        string first,
            second;
        using (var server = Listening.Service("--data", Data))
            (first, second) = (await Finish(server), await Finish(server));
        using (var sql = new Sql(Path.Combine(Data, "jobs.db")))
            sql.Run("UPDATE jobs SET ending = '{' WHERE id = $1", first[^32..]);

        using var next = Listening.Service("--data", Data);
        Assert.Equal(
            ("failed", "finished"),
            ((string)(await next.Get(first))["state"]!, (string)(await next.Get(second))["state"]!)
        );
        Directory.Delete(Data, recursive: true);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await next.Client.GetAsync("/ready")).StatusCode);
    }

    [Fact]
    public void A_store_that_is_damaged_or_of_a_later_release_is_refused_and_left_as_it_is()
    {
        string path = scratch.Write(
            "jobs.db",
            "This is no database, though it is long enough to have the header of one."
        );
        Assert.Contains("not a database", Refusal(scratch.Folder));

        const int LastByteOfVersion = 63;
        byte[] later = File.ReadAllBytes(Files.Fixture("jobs-v1.db"));
        later[LastByteOfVersion] = 9;
        File.WriteAllBytes(path, later);
        Assert.Contains("it is of version 9", Refusal(scratch.Folder));
        Assert.Equal(later, File.ReadAllBytes(path));
    }

    /// <summary>Its server was killed with a job finished, one running for a few seconds, and one waiting.</summary>
    [Fact]
    public async Task A_store_of_version_1_opens_whole()
    {
        File.Copy(Files.Fixture("jobs-v1.db"), scratch["jobs.db"]);
        using (var database = JobDatabase.Open(scratch.Folder))
        {
            IReadOnlyList<JobHeading> jobs = database.Found;
            JobResult result = database.ResultOf(jobs[0].Id)!;
            Assert.Equal(("finished", 44), (result.Ending.State, result.Ending.Best!.Cost));
            Assert.Equal(File.ReadAllText(Files.Fixture("plan-v1.sol")), result.Text("sol"));
            Assert.InRange(database.CheckpointOf(jobs[1].Id).Seconds, 1, 10);
            database.Remove(jobs[0].Id);
        }

        using var server = Listening.Service("--data", scratch.Folder, "--api-key", "sesame");
        JsonArray listed = (await server.Get("/v1/jobs?key=sesame")).AsArray();
        Assert.Equal(["stops-v1", "day-v1"], listed.Select(job => (string)job!["name"]!));
        await Listening.Until(async () =>
            (await server.Get("/v1/jobs?key=sesame"))
                .AsArray()
                .All(job => job!["best"]?["feasible"]!.GetValue<bool>() == true)
        );
    }

    public void Dispose() => scratch.Dispose();

    private static string Refusal(string folder) =>
        Tool.Spawn([.. Tool.Command, "serve", "--urls", "http://127.0.0.1:0", "--data", folder]).Refusal;

    private static async Task<string> Finish(Listening server)
    {
        string job = $"/v1/jobs/{(await server.Post("/v1/jobs?generations=1", Day, 202))["id"]}";
        await server.Client.GetStringAsync($"{job}/plan?wait=true");
        return job;
    }
}
