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
        string[] own = [.. Headers, .. loads, .. ofDay];
        var carried = new CarriedColumns(plan, own);
        List<object?[]> rows =
        [
            [.. own, .. carried.Headers],
        ];
        foreach (var (index, route) in plan.Report.Routes.Index())
        {
            foreach (var (sequence, stop) in plan.Stops(route).Index())
            {
                object?[] who = [index + 1, plan.TypeOf(route).Id, sequence, stop.Kind, stop.Id, stop.Name];
                object[] times = [Time(stop.Arrival), stop.Wait, Time(stop.Start), Time(stop.Departure)];
                object?[] more = [stop.Setup, stop.Lateness, stop.PickedUpAt];
                rows.Add([
                    .. who,
                    .. times,
                    null,
                    .. stop.Load.Cast<object>(),
                    .. more.Take(ofDay.Length),
                    .. carried.Cells(stop.Fields, plan.TypeOf(route)),
                ]);
            }
        }

        foreach (UnservedCustomer left in plan.Report.Unserved)
        {
            Customer customer = plan.Problem.Customers[left.Customer];
            object?[] who = [null, null, null, "unserved", customer.Id, customer.Name];
            rows.Add([
                .. who,
                null,
                null,
                null,
                null,
                left.Message,
                .. new object?[dimensions + ofDay.Length],
                .. carried.Cells(customer.Fields, null),
            ]);
        }

        // Without a byte-order mark, Excel misreads all that is not ASCII.
        string text = CsvText.Write(rows);
        return System.Text.Ascii.IsValid(text) ? text : $"\uFEFF{text}";
    }
}
