using GgaFast.Formats;
using GgaFast.Formats.Roads;
using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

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
    public static Inspection Of(Upload upload, RoadAccess? roads)
    {
        Source source = upload.Problem;
        Findings findings = source.Findings;
        ReadOptions reading = upload.Reading(roads);
        int? stops = null;
        string[] questions;
        try
        {
            stops = ProblemReader.ReadDespiteDoubts(source, reading).Problem.Customers.Count;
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
            return new(table.Key, [.. table], [.. new HeaderMatcher(roles).Meanings]);
        }

        return new(
            stops,
            [.. findings.Columns.GroupBy(column => column.File).Select(Describe)],
            [.. findings.Notes],
            questions,
            roads is not null
        );
    }
}

/// <summary>The columns of one file, and the meanings that the option <c>column</c> can give them.</summary>
internal sealed record InspectedTable(string File, ColumnFinding[] Columns, string[] Meanings);
