using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;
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
        routes.MapPost("/v1/jobs", Submit);
        routes.MapRead("/v1/jobs/{id}", context => context.Response.WriteAsJsonAsync(Find(context).Status()));
        routes.MapRead("/v1/jobs/{id}/events", context => JobEvents.Follow(context, Find(context)));
        routes.MapRead("/v1/jobs/{id}/plan", SendPlan);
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
        ?? throw new Refusal(
            StatusCodes.Status404NotFound,
            "there is no such job; a finished one expires, and none outlives its server"
        );

    private async Task Inspect(HttpContext context)
    {
        using Ticket ticket = queue.Admit();
        Upload upload = await Upload.Receive(context.Request);
        RoadAccess? roads = settings.Roads(upload.Profile, context.RequestAborted, isDryRun: true);
        await context.Response.WriteAsJsonAsync(await JobQueue.OnOwnThread(() => Inspection.Of(upload, roads)));
    }

    private async Task Submit(HttpContext context)
    {
        using Ticket ticket = queue.Admit();
        Upload upload = await Upload.Receive(context.Request);
        Job job = await JobQueue.OnOwnThread(() => Prepare(upload, context.RequestAborted));
        job.Start(queue, ticket.HandOn());
        store.Add(job);

        context.Response.StatusCode = StatusCodes.Status202Accepted;
        context.Response.Headers.Location = $"{context.Request.PathBase}/v1/jobs/{job.Id}";
        await context.Response.WriteAsJsonAsync(job.Status());
    }

    private Job Prepare(Upload upload, CancellationToken gone)
    {
        SolveOptions options = upload.Searching();
        RoadAccess? roads = settings.Roads(upload.Profile, gone);
        if (roads is null && (upload.WantsGeometry || upload.Profile is not null))
            throw new InputException("the options geometry and profile need a router, and this server has none");

        ParsedProblem file = ProblemReader.Read(upload.Problem, upload.Reading(roads));
        settings.RequireWithinLimit(file.Problem.Customers.Count, "locations");
        bool drawsRoads = upload.WantsGeometry || file.Vroom is { WantsGeometry: true };
        if (drawsRoads && !file.Problem.Travel.IsGeographic)
            throw new InputException("the geometry of the roads needs the latitude and longitude of every place");

        FileRequest request = settings.Bound(FileRequest.Of(file, options, upload.InitialPlan));
        return new(new(request, drawsRoads ? roads : null, settings.Tiles));
    }

    private async Task SendPlan(HttpContext context)
    {
        Job job = Find(context);
        string name = context.Request.Query["format"].LastOrDefault() ?? "json";
        if (!Formats.TryGetValue(name, out (PlanFormat Format, string Type) chosen))
            throw new InputException($"the format is one of {string.Join(", ", Formats.Keys)}");
        if (context.Request.Query["wait"] == "true")
            await job.Ended.WaitAsync(context.RequestAborted);

        string text = await JobQueue.OnOwnThread(() => job.PlanAs(chosen.Format)) ?? throw NoPlan(job);
        context.Response.ContentType = $"{chosen.Type}; charset=utf-8";

        // The report runs its own script, and so is given an origin apart from the service's.
        context.Response.Headers.ContentSecurityPolicy = "sandbox allow-scripts allow-modals allow-downloads";
        await context.Response.WriteAsync(text, context.RequestAborted);
    }

    private async Task SendTrace(HttpContext context)
    {
        Job job = Find(context);
        if (!job.IsTraced)
            throw new InputException("the job has no trace; submit it with the option trace=true");

        await job.Ended.WaitAsync(context.RequestAborted);
        string text = await JobQueue.OnOwnThread(() => job.Trace);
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
