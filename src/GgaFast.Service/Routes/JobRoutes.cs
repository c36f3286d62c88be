using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Roads;
using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;
using GgaFast.Service.Storage;
using GgaFast.Service.Uploads;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>The jobs under /v1, as Page/openapi.json describes them.</summary>
internal sealed class JobRoutes(ServiceSettings settings, JobQueue queue, JobStore store)
{
    private static readonly Dictionary<string, (PlanFormat Format, string Type)> Formats = new()
    {
        ["json"] = (PlanFormat.Json, "application/json"),
        ["sol"] = (PlanFormat.Sol, "text/plain"),
        ["csv"] = (PlanFormat.Csv, "text/csv"),
        ["geojson"] = (PlanFormat.Geojson, "application/geo+json"),
        ["html"] = (PlanFormat.Html, "text/html"),
    };

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapRead("/v1/parameters", SendParameters);
        routes.MapPost("/v1/inspect", Inspect);
        routes.MapRead("/v1/jobs", List);
        routes.MapPost("/v1/jobs", Submit);
        routes.MapRead("/v1/jobs/{id}", context => context.Response.WriteAsJsonAsync(Find(context).Status()));
        routes.MapRead("/v1/jobs/{id}/events", context => JobEvents.Follow(context, Find(context)));
        routes.MapRead("/v1/jobs/{id}/plan", SendPlan).WithMetadata(new OpensWithPass());
        routes.MapRead("/v1/jobs/{id}/trace", SendTrace);
        routes.MapPost("/v1/jobs/{id}/stop", Stop);
        routes.MapDelete("/v1/jobs/{id}", Forget);
    }

    private static Task SendParameters(HttpContext context)
    {
        context.Response.ContentType = "application/json; charset=utf-8";
        return context.Response.WriteAsync(ParameterJson.Text(), context.RequestAborted);
    }

    private static Refusal NoPlan(Job job) =>
        job.Status().Error is { } cause
            ? new(StatusCodes.Status500InternalServerError, $"the job has failed: {cause}")
            : new(StatusCodes.Status409Conflict, "the job has no plan yet") { RetryAfter = 1 };

    private Job Find(HttpContext context) =>
        store.Find((string)context.Request.RouteValues["id"]!)
        ?? throw new Refusal(StatusCodes.Status404NotFound, "there is no such job; a finished one expires");

    private async Task Inspect(HttpContext context)
    {
        using Ticket ticket = queue.Admit();
        var upload = new Upload(await RequestBody.Receive(context.Request));
        RoadAccess? roads = settings.Roads(upload.Profile, context.RequestAborted, isDryRun: true);
        await context.Response.WriteAsJsonAsync(await OwnThread.Run(() => Inspection.Of(upload, roads)));
    }

    /// <summary>An id is all that protects a job on a server without a key, so there a client is told only of its own.</summary>
    private Task List(HttpContext context)
    {
        string owner = BrowserCookie.OwnerOf(context);
        IEnumerable<Job> visible = store.All.Where(job => settings.ApiKey is not null || job.Heading.Owner == owner);
        return context.Response.WriteAsJsonAsync(
            visible.OrderByDescending(job => job.Heading.Created).Select(job => job.Status())
        );
    }

    private async Task Submit(HttpContext context)
    {
        using Ticket ticket = queue.Admit();
        SentRequest sent = await RequestBody.Receive(context.Request);
        string owner = BrowserCookie.OwnerOf(context);
        Job job = await OwnThread.Run(() =>
        {
            var order = JobOrder.Of(new(sent), settings, context.RequestAborted);
            var heading = JobHeading.New(order.Request.File.Name, owner, order.Request.Search.Options.Trace);
            return store.Add(heading, sent, order, ticket);
        });

        context.Response.StatusCode = StatusCodes.Status202Accepted;
        context.Response.Headers.Location = $"{context.Request.PathBase}/v1/jobs/{job.Heading.Id}";
        await context.Response.WriteAsJsonAsync(job.Status());
    }

    private async Task SendPlan(HttpContext context)
    {
        Job job = Find(context);
        string name = context.Request.Query["format"].LastOrDefault() ?? "json";
        if (!Formats.TryGetValue(name, out (PlanFormat Format, string Type) chosen))
            throw new InputException($"the format is one of {string.Join(", ", Formats.Keys)}");
        if (context.Request.Query["wait"] == "true")
            await job.Ended.WaitAsync(context.RequestAborted);

        string text = await OwnThread.Run(() => job.PlanAs(chosen.Format)) ?? throw NoPlan(job);
        context.Response.ContentType = $"{chosen.Type}; charset=utf-8";

        // The report runs its own script, and so is given an origin apart from the service's.
        context.Response.Headers.ContentSecurityPolicy =
            "sandbox allow-scripts allow-modals allow-downloads allow-popups allow-popups-to-escape-sandbox";
        await context.Response.WriteAsync(text, context.RequestAborted);
    }

    private async Task SendTrace(HttpContext context)
    {
        Job job = Find(context);
        if (!job.Heading.IsTraced)
            throw new InputException("the job has no trace; submit it with the option trace=true");

        await job.Ended.WaitAsync(context.RequestAborted);
        string text = await OwnThread.Run(() => job.Trace);
        context.Response.ContentType = "text/csv; charset=utf-8";
        await context.Response.WriteAsync(text, context.RequestAborted);
    }

    private async Task Stop(HttpContext context)
    {
        Job job = Find(context);
        job.Stop();
        await job.Ended.WaitAsync(context.RequestAborted);
        await context.Response.WriteAsJsonAsync(job.Status());
    }

    private Task Forget(HttpContext context)
    {
        store.Remove(Find(context));
        context.Response.StatusCode = StatusCodes.Status204NoContent;
        return Task.CompletedTask;
    }
}
