using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Service.Jobs;
using GgaFast.Service.Policy;
using GgaFast.Service.Uploads;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace GgaFast.Service.Routes;

/// <summary>The commands verify, suggest and diff. They need no search, and so wait for no turn.</summary>
internal sealed class DispatchRoutes(ServiceSettings settings, JobQueue queue)
{
    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost("/v1/verify", context => Answer(context, Verify));
        routes.MapPost("/v1/suggest", context => Answer(context, Suggest));
        routes.MapPost("/v1/diff", context => Answer(context, Diff));
    }

    private static string Verify(Upload upload, ParsedProblem file) =>
        JsonPlan.Text(JsonPlan.Build(upload.GivenPlan(file)));

    private static string Suggest(Upload upload, ParsedProblem file)
    {
        VerifiedPlan plan = upload.GivenPlan(file);
        return new SuggestionList(plan.File, plan.Report, upload.Stop, upload.Places).Json();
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
        var upload = new Upload(await RequestBody.Receive(context.Request), isOfPlan: true);
        string json = await OwnThread.Run(() =>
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
