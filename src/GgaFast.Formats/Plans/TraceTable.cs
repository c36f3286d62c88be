using System.Text.Json.Nodes;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>The trace of a run, as CSV and as the data of the report's plots.</summary>
internal static class TraceTable
{
    /// <summary>A plot is no wider than this many points.</summary>
    private const int MostPlotted = 1000;

    private static readonly (string Name, Func<TraceRow, object?> Value)[] Columns =
    [
        ("generation", row => row.Generation),
        ("seconds", row => row.Seconds),
        ("steps", row => row.Steps),
        ("stage", row => row.Stage),
        ("best_cost", row => row.BestCost),
        ("mean_cost", row => row.MeanCost),
        ("routes", row => row.Routes),
        ("missing", row => row.Missing),
        ("individuals", row => row.Individuals),
        ("temperature", row => row.Temperature),
        ("overload_penalty", row => row.OverloadPenalty),
        ("lateness_penalty", row => row.LatenessPenalty),
        ("diversity", row => row.Diversity),
    ];

    public static string Csv(IReadOnlyList<TraceRow> trace) =>
        CsvText.Write([
            Columns.Select(column => column.Name),
            .. trace.Select(row => Columns.Select(column => column.Value(row))),
        ]);

    /// <summary>A list for each column. A long trace is thinned evenly, and keeps its last row.</summary>
    public static JsonObject ForPlots(IReadOnlyList<TraceRow> trace)
    {
        int stride = 1 + (trace.Count / MostPlotted);
        TraceRow[] plotted = [.. trace.Chunk(stride).Select(rows => rows[^1])];
        var lists = new JsonObject();
        foreach (var (name, value) in Columns)
            lists[name] = JsonPlan.List(plotted, row => Node(value(row)));
        return lists;
    }

    private static JsonNode? Node(object? cell) =>
        cell switch
        {
            null => null,
            string text => text,
            _ => JsonPlan.Number(Convert.ToDouble(cell, provider: null)),
        };
}
