using GgaFast.Formats;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;
using GgaFast.Service.Uploads;

namespace GgaFast.Service.Routes;

/// <summary>How an upload is understood. One that is refused still shows as much as was.</summary>
/// <param name="Stops">Null if it cannot be read.</param>
/// <param name="Tables">Each file that is a table.</param>
/// <param name="Notes">What was assumed, and the warnings.</param>
/// <param name="Questions">What must be settled before it can be solved.</param>
/// <param name="HasRouter">Whether this server can give travel times, and draw the roads.</param>
internal sealed record Inspection(
    int? Stops,
    InspectedTable[] Tables,
    string[] Notes,
    string[] Questions,
    bool HasRouter
)
{
    /// <summary>Empty if it cannot be read.</summary>
    public InspectedVehicle[] Vehicles { get; private init; } = [];

    /// <inheritdoc cref="Findings.AssumesMatrixUnit"/>
    public bool AssumesMatrixUnit { get; private init; }

    public static Inspection Of(Upload upload, RoadAccess? roads)
    {
        Source source = upload.Problem;
        Findings findings = source.Findings;
        ReadOptions reading = upload.Reading(roads);
        Problem? problem = null;
        string[] questions;
        try
        {
            problem = ProblemReader.ReadDespiteDoubts(source, reading).Problem;
            questions = [.. findings.Doubts.Select(doubt => $"{doubt.File}: {doubt.Question}")];
        }
        catch (InputException refusal)
        {
            questions = [refusal.Message];
        }

        InspectedTable Describe(IGrouping<string, ColumnFinding> table)
        {
            Role[] ofOthers = table.Key == reading.Traffic ? TrafficRoles.All : StopRoles.All;
            Role[] roles = table.Key == reading.Fleet ? FleetRoles.All : ofOthers;
            string scope = table.Key == reading.Depot && table.Key != source.Name ? "depots" : roles[0].Section;
            return new(table.Key, scope, [.. table], [.. new HeaderMatcher(roles).Meanings]);
        }

        return new(
            problem?.Customers.Count,
            [.. findings.Columns.GroupBy(column => column.File).Select(Describe)],
            [.. findings.Notes],
            questions,
            roads is not null
        )
        {
            Vehicles = [.. (problem?.VehicleTypes ?? []).Select(type => new InspectedVehicle(type.Id, type.Count))],
            AssumesMatrixUnit = findings.AssumesMatrixUnit,
        };
    }
}

/// <summary>The columns of one file, and the meanings that the option <c>column</c> can give them under its scope.</summary>
internal sealed record InspectedTable(string File, string Scope, ColumnFinding[] Columns, string[] Meanings);

/// <summary>A vehicle type. It has no count if there are as many as are needed.</summary>
internal sealed record InspectedVehicle(string Id, int? Count);
