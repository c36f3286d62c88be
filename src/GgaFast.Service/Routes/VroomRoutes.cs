using System.Diagnostics;
using GgaFast.Formats;
using GgaFast.Formats.Json;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Text;
using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>vroom-express's protocol. A request waits for its own answer, and its run ends if the client goes away.</summary>
internal sealed class VroomRoutes(ServiceSettings settings, JobQueue queue)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/", Solve);
        routes.MapRead("/health", _ => Task.CompletedTask).WithMetadata(new NeedsNoKey());
    }

    /// <summary>A leg with no way has no times to give, which VROOM counts as a fault of routing.</summary>
    private static PlanReport TimeSteps(ParsedProblem file)
    {
        PlanReport report = ForcedSchedule.Of(file, file.InitialPlan ?? new([]));
        Violation? noWay = report.Violations.FirstOrDefault(violation => violation.Kind == ViolationKind.Unreachable);
        return noWay is null ? report : throw new InputException(noWay.Message) { IsOfRouter = true };
    }

    private async Task Solve(HttpContext context)
    {
        using Ticket ticket = queue.Admit();
        CancellationToken gone = context.RequestAborted;
        byte[] body = await RequestBody.Drain(context.Request.Body, gone);
        long began = Stopwatch.GetTimestamp();
        RoadAccess? roads = settings.Roads(profile: null, gone);
        ParsedProblem file = await OwnThread.Run(() => Read(body, roads));
        TimeSpan loading = Stopwatch.GetElapsedTime(began);

        VroomRequest request = file.Vroom!;
        PlanReport report = request.IsInPlanMode ? TimeSteps(file) : await Search(file, gone);
        var plan = new VerifiedPlan(file, report)
        {
            Loading = loading,
            Solving = Stopwatch.GetElapsedTime(began) - loading,
        };
        string answer = await OwnThread.Run(() =>
            PlanFormats.Render(PlanFormat.Json, request.WantsGeometry ? plan.OnRoads(roads!, gone) : plan)
        );

        context.Response.ContentType = "application/json; charset=utf-8";
        await context.Response.WriteAsync(answer, gone);
    }

    private async Task<PlanReport> Search(ParsedProblem file, CancellationToken gone)
    {
        FileRequest request = settings.Bound(FileRequest.Of(file, new() { Threads = SolveOptions.MostThreads }));
        return (await queue.Run(request.Search, progress: null, stop: gone, abandon: gone)).Report;
    }

    private ParsedProblem Read(byte[] body, RoadAccess? roads) =>
        JsonField.Read(Source.Of("the request", body).With(new Dictionary<string, byte[]>()), root =>
        {
            if (!VroomReader.Matches(root) || !root.Has("vehicles"))
                throw root.Error("it needs \"vehicles\", and \"jobs\" or \"shipments\"; other formats go to /v1/jobs");

            settings.RequireWithinLimit(
                root["jobs"].Items().Length + (2 * root["shipments"].Items().Length),
                "locations"
            );
            settings.RequireWithinLimit(root["vehicles"].Items().Length, "vehicles");
            ParsedProblem file = VroomReader.Read(root, new() { Roads = roads, OffersPlanMode = true });
            if (file.Vroom!.WantsGeometry && !file.Problem.Travel.IsGeographic)
                throw root["options"]["g"].Error("the geometry of the roads needs the coordinates of every place");
            return file;
        });
}
