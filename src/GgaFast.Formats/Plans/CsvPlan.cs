using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>One row for each stop, depots included, and one for each unserved customer. Columns are read by name; new ones go at the end.</summary>
internal static class CsvPlan
{
    public static string Write(Answer answer)
    {
        object Time(double time) => answer.File.Times.IsClock ? answer.File.Times.Format(time) : time;
        int dimensions = answer.Problem.Dimensions;
        List<object?[]> rows = [["route", "vehicle", "sequence", "kind", "id", "name", "arrival", "wait", "start", "departure", "reason", .. Enumerable.Range(1, dimensions).Select(dimension => dimension == 1 ? "load" : $"load{dimension}")]];
        foreach (var (index, route) in answer.Report.Routes.Index())
        {
            rows.AddRange(answer.Stops(route).Select((stop, sequence) => (object?[])
                [index + 1, answer.Problem.VehicleTypes[route.VehicleType].Id, sequence, stop.Kind, stop.Id, stop.Name, Time(stop.Arrival), stop.Wait, Time(stop.Start), Time(stop.Departure), null, .. stop.Load.Cast<object>()]));
        }

        foreach (UnservedCustomer left in answer.Report.Unserved)
            rows.Add([null, null, null, "unserved", answer.Problem.Customers[left.Customer].Id, answer.Problem.Customers[left.Customer].Name, null, null, null, null, left.Message, .. new object?[dimensions]]);

        // Without a byte-order mark, Excel misreads all that is not ASCII.
        string text = CsvText.Write(rows);
        return System.Text.Ascii.IsValid(text) ? text : $"\uFEFF{text}";
    }

    /// <summary>Null if the file has no header with the columns route and id.</summary>
    public static Plan? Read(Source source, PlanReader plan)
    {
        static int Find(string[] cells, string name) => Array.FindIndex(cells, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
        SheetRow[] rows = [.. Sheet.FromHeader(source, cells => Find(cells, "route") >= 0 && Find(cells, "id") >= 0 ? 2 : 0).Take(4 * Limits.Customers)];
        if (rows is not [{ Cells: var header }, ..])
            return null;
        (int route, int id, int vehicle, int kind, int sequence) = (Find(header, "route"), Find(header, "id"), Find(header, "vehicle"), Find(header, "kind"), Find(header, "sequence"));
        return new(rows.Skip(1).Where(row => row[route].Length > 0 && row[kind].ToLowerInvariant() is not ("start" or "end" or "depot" or "unserved")).GroupBy(row => row[route]).Select(stops => plan.Route(
            $"row {stops.First().Number}",
            CsvText.Unescape(stops.First()[vehicle]),
            stops.OrderBy(row => Numerals.Parse(row[sequence], '.', true, out _) ?? 0).Select(row => ($"row {row.Number}", CsvText.Unescape(row[id]))))));
    }
}
