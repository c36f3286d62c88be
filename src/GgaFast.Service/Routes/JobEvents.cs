using System.Text.Json;
using System.Text.Json.Nodes;
using GgaFast.Formats;
using GgaFast.Service.Jobs;

namespace GgaFast.Service.Routes;

/// <summary>
/// A job's server-sent events. An id is the job's age in milliseconds, and the two last events follow on from its age at the end. So any
/// client can resume by Last-Event-ID, and one that has had the last gets 204, which tells a browser to stop asking.
/// </summary>
internal static class JobEvents
{
    private static readonly TimeSpan BetweenEvents = TimeSpan.FromMilliseconds(250);

    /// <summary>The plan itself is sent too, so a client has it even if the server is shutting down.</summary>
    public static async Task Follow(HttpContext context, Job job)
    {
        long seen = long.TryParse(context.Request.Headers["Last-Event-ID"], out long last) ? last : -1;
        long Now() => (long)job.Age.TotalMilliseconds;
        if (job.Ended.IsCompleted && seen >= Now() + 2)
        {
            context.Response.StatusCode = StatusCodes.Status204NoContent;
            return;
        }

        context.Response.ContentType = "text/event-stream";
        context.Response.Headers["X-Accel-Buffering"] = "no";
        if (HttpMethods.IsHead(context.Request.Method))
            return;

        while (!job.Ended.IsCompleted)
        {
            await Send(context, "progress", Now(), StatusOf(job));
            await Task.WhenAny(job.Ended, Task.Delay(BetweenEvents, context.RequestAborted));
            context.RequestAborted.ThrowIfCancellationRequested();
        }

        if (seen != Now() + 1 && job.PlanAs(PlanFormat.Json) is { } plan)
            await Send(context, "plan", Now() + 1, JsonNode.Parse(plan)!.ToJsonString());
        await Send(context, "end", Now() + 2, StatusOf(job));
    }

    private static string StatusOf(Job job) => JsonSerializer.Serialize(job.Status(), JsonSerializerOptions.Web);

    private static Task Send(HttpContext context, string name, long id, string json) =>
        context.Response.WriteAsync($"event: {name}\ndata: {json}\nid: {id}\n\n", context.RequestAborted);
}
