using GgaFast.Formats.Plans;

namespace GgaFast.Cli.Output;

/// <summary>A plan in a few lines, for a person whose routes have gone to a file.</summary>
internal static class PlanSummary
{
    /// <summary>A fleet with more types than this is shown only in total.</summary>
    private const int MostTypes = 10;

    public static void Show(Terminal terminal, VerifiedPlan plan, IEnumerable<string> files)
    {
        string[] Row(string name, IReadOnlyCollection<RouteSchedule> routes) =>
            [
                name,
                NumberText.Of(routes.Count),
                NumberText.Of(routes.Sum(route => route.Visits.Count)),
                NumberText.Of(Math.Round(routes.Sum(route => route.Distance), 1)),
                routes.Count == 0 ? "" : plan.File.Times.Format(routes.Min(route => route.Departure)),
                routes.Count == 0 ? "" : plan.File.Times.Format(routes.Max(route => route.End)),
            ];
        List<string[]> rows = [.. plan.Report.Routes.GroupBy(plan.TypeOf, (type, routes) => Row(type.Id, [.. routes]))];
        if (rows.Count is 1 or > MostTypes)
            rows.Clear();
        rows.Add(Row("All", plan.Report.Routes));
        terminal.Table(["Vehicles", "Routes", "Stops", "Distance", "First leaves", "Last ends"], rows);
        terminal.Out.WriteLine(Terminal.Plain($"The routes are in {string.Join(", ", files)}."));
    }
}
