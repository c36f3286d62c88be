using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>
/// One row for each stop, depots included, and one for each unserved customer. Columns are read by name; new ones go at
/// the end.
/// </summary>
internal static class CsvPlan
{
    private static readonly string[] Headers =
    [
        "route",
        "vehicle",
        "sequence",
        "kind",
        "id",
        "name",
        "arrival",
        "wait",
        "start",
        "departure",
        "reason",
    ];

    public static string Write(VerifiedPlan plan)
    {
        object Time(double time) => plan.File.Times.IsClock ? plan.File.Times.Format(time) : time;
        int dimensions = plan.Problem.Dimensions;
        IEnumerable<string> loads = Enumerable
            .Range(1, dimensions)
            .Select(dimension => dimension == 1 ? "load" : $"load{dimension}");
        string[] ofDay = plan.Problem.DayRule is null ? [] : ["setup", "lateness", "picked up at"];
        List<object?[]> rows =
        [
            [.. Headers, .. loads, .. ofDay],
        ];
        foreach (var (index, route) in plan.Report.Routes.Index())
        {
            foreach (var (sequence, stop) in plan.Stops(route).Index())
            {
                object?[] who = [index + 1, plan.TypeOf(route).Id, sequence, stop.Kind, stop.Id, stop.Name];
                object[] times = [Time(stop.Arrival), stop.Wait, Time(stop.Start), Time(stop.Departure)];
                object?[] more = [stop.Setup, stop.Lateness, stop.PickedUpAt];
                rows.Add([.. who, .. times, null, .. stop.Load.Cast<object>(), .. more.Take(ofDay.Length)]);
            }
        }

        foreach (UnservedCustomer left in plan.Report.Unserved)
        {
            Customer customer = plan.Problem.Customers[left.Customer];
            object?[] who = [null, null, null, "unserved", customer.Id, customer.Name];
            rows.Add([.. who, null, null, null, null, left.Message, .. new object?[dimensions + ofDay.Length]]);
        }

        // Without a byte-order mark, Excel misreads all that is not ASCII.
        string text = CsvText.Write(rows);
        return System.Text.Ascii.IsValid(text) ? text : $"\uFEFF{text}";
    }

    /// <summary>Null if the file has no header with the columns route and id.</summary>
    public static Plan? Read(Source source, PlanReader reader)
    {
        SheetRow[] rows =
        [
            .. Sheet
                .FromHeader(source, cells => Find(cells, "route") >= 0 && Find(cells, "id") >= 0 ? 2 : 0)
                .Take(4 * Limits.Customers),
        ];
        if (rows is not [{ Cells: var header }, ..])
            return null;
        string Cell(SheetRow row, string name) => CsvText.Unescape(row[Find(header, name)]);
        bool IsCustomer(SheetRow row) =>
            Cell(row, "route").Length > 0
            && Cell(row, "kind").ToLowerInvariant() is not ("start" or "end" or "depot" or "unserved" or Stop.Break);
        PlannedCall Call(SheetRow row) =>
            new(
                $"row {row.Number}",
                Cell(row, "kind").Equals(Stop.Reload, StringComparison.OrdinalIgnoreCase) ? null : Cell(row, "id")
            );

        List<Route> routes = [];
        foreach (IGrouping<string, SheetRow> stops in rows.Skip(1).Where(IsCustomer).GroupBy(row => Cell(row, "route")))
        {
            IEnumerable<SheetRow> inOrder = stops.OrderBy(row =>
                Numerals.Parse(Cell(row, "sequence"), '.', mayBeGrouped: true, out _) ?? 0
            );
            SheetRow first = stops.First();
            routes.Add(reader.Route($"row {first.Number}", Cell(first, "vehicle"), inOrder.Select(Call)));
        }

        return new(routes);
    }

    private static int Find(string[] cells, string name) =>
        Array.FindIndex(cells, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
}
