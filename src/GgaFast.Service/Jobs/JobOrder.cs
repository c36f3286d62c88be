using GgaFast.Formats;
using GgaFast.Formats.Plans;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Roads;
using GgaFast.Service.Policy;
using GgaFast.Service.Uploads;

namespace GgaFast.Service.Jobs;

/// <summary>All that a job needs until it ends.</summary>
/// <param name="Request">The problem and the options.</param>
/// <param name="Roads">If set, the last plan is drawn on the roads.</param>
/// <param name="Tiles">For the report.</param>
internal sealed record JobOrder(FileRequest Request, RoadAccess? Roads, MapTiles? Tiles)
{
    /// <summary>The client's own plan, if it has sent one. The job then makes no search.</summary>
    public PlanReport? Given { get; init; }

    /// <summary>Reads an upload, and fetches its roads if need be.</summary>
    public static JobOrder Of(Upload upload, ServiceSettings settings, CancellationToken token)
    {
        SolveOptions options = upload.Searching();
        RoadAccess? roads = settings.Roads(upload.Profile, token);
        if (roads is null && (upload.WantsGeometry || upload.Profile is not null))
            throw new InputException("the options geometry and profile need a router, and this server has none");

        ParsedProblem file = ProblemReader.Read(upload.Problem, upload.Reading(roads));
        settings.RequireWithinLimit(file.Problem.Customers.Count, "locations");
        bool drawsRoads = upload.WantsGeometry || file.Vroom is { WantsGeometry: true };
        if (drawsRoads && !file.Problem.Travel.IsGeographic)
            throw new InputException("the geometry of the roads needs the latitude and longitude of every place");

        roads = drawsRoads ? roads : null;
        if (!upload.HasPlan)
            return new(settings.Bound(FileRequest.Of(file, options, upload.InitialPlan)), roads, settings.Tiles);

        VerifiedPlan given = upload.GivenPlan(file);
        if (!double.IsFinite(given.Report.Cost))
            throw new InputException("the plan drives where there is no way");
        var request = new FileRequest(given.File, new(given.Problem, options) { Notes = given.Report.Notes });
        return new(request, roads, settings.Tiles) { Given = given.Report };
    }
}
