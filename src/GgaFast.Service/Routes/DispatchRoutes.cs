using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>The commands suggest and diff. They need no search, and so wait for no turn.</summary>
internal sealed class DispatchRoutes(ServiceSettings settings, JobQueue queue)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/v1/suggest", context => Answer(context, Suggest));
        routes.MapPost("/v1/diff", context => Answer(context, Diff));
    }

    private static string Suggest(Upload upload, ParsedProblem file)
    {
        (file, Plan plan) = file.From(PlanReader.Read(upload.Required("plan"), file, lenient: true));
        return new SuggestionList(file, file.Verify(plan), upload.Stop, upload.Places).Json();
    }

    private static string Diff(Upload upload, ParsedProblem file)
    {
        if (file.Replan is not null)
            throw new InputException("the option now does not apply to a comparison");
        return new ChangeList(file, new(file, upload.Required("initial"), upload.Required("plan"))).Json();
    }

    private async Task Answer(HttpContext context, Func<Upload, ParsedProblem, string> answer)
    {
        using Ticket ticket = queue.Admit();
        Upload upload = await Upload.Receive(context.Request, isOfPlan: true);
        string json = await JobQueue.OnOwnThread(() =>
        {
            ParsedProblem file = ProblemReader.Read(
                upload.Problem,
                upload.Reading(settings.Roads(upload.Profile, context.RequestAborted))
            );
            settings.RequireWithinLimit(file.Problem.Customers.Count, "locations");
            return answer(upload, file);
        });
        context.Response.ContentType = "application/json; charset=utf-8";
        await context.Response.WriteAsync(json, context.RequestAborted);
    }
}
