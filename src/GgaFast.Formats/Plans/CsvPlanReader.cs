using GgaFast.Formats.Tables;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>
/// Reads a CSV plan, which a dispatcher may have edited. A stop moves if its route cell is changed, and also if its vehicle cell is.
/// </summary>
internal sealed class CsvPlanReader
{
    private readonly Source source;
    private readonly string[] header;
    private readonly SheetRow[] rows;

    /// <summary>The vehicle of each route, in the file's order.</summary>
    private readonly OrderedDictionary<string, string> vehicleOf = [];

    private CsvPlanReader(Source source, string[] header, SheetRow[] rows)
    {
        this.source = source;
        this.header = header;
        this.rows = rows;
        foreach (IGrouping<string, SheetRow> route in rows.GroupBy(RouteOf).Where(route => route.Key.Length > 0))
            vehicleOf[route.Key] = OwnerOf(route);
    }

    /// <summary>Null if the file has no header with the columns route and id.</summary>
    public static Plan? Read(Source source, PlanReader reader)
    {
        int Score(string[] cells) => Find(cells, "route") >= 0 && Find(cells, "id") >= 0 ? 2 : 0;
        SheetRow[] rows = [.. Sheet.FromHeader(source, Score).Take(4 * Limits.Customers)];
        return rows is [{ Cells: var header }, .. var rest]
            ? new CsvPlanReader(source, header, rest).Read(reader)
            : null;
    }

    private static int Find(string[] cells, string name) =>
        Array.FindIndex(cells, cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));

    private Plan Read(PlanReader reader)
    {
        var calls =
            from entry in rows.Index()
            let row = entry.Item
            where !IsDepot(row) && KindOf(row) != Stop.Break && (RouteOf(row) + VehicleOf(row)).Length > 0
            let route = TrueRoute(entry.Index)
            orderby Numerals.Parse(Cell(row, "sequence"), '.', mayBeGrouped: true, out _) ?? UsualSequence(row), route
                != RouteOf(row)
            select (Route: route, Row: row);
        ILookup<string, SheetRow> callsOf = calls.ToLookup(call => call.Route, call => call.Row);

        PlannedCall Call(SheetRow row) => new($"row {row.Number}", KindOf(row) == Stop.Reload ? null : Cell(row, "id"));
        return new(
            from route in vehicleOf
            where callsOf.Contains(route.Key)
            select reader.Route(
                $"row {callsOf[route.Key].First().Number}",
                route.Value,
                callsOf[route.Key].Select(Call)
            )
        );
    }

    private string Cell(SheetRow row, string name) => CsvText.Unescape(row[Find(header, name)]);

    private string RouteOf(SheetRow row) => Cell(row, "route");

    private string VehicleOf(SheetRow row) => Cell(row, "vehicle");

    private string KindOf(SheetRow row) => Cell(row, "kind").ToLowerInvariant();

    private bool IsDepot(SheetRow row) => KindOf(row) is "start" or "end" or "depot";

    /// <summary>A stop that was left out and has been given a vehicle goes last.</summary>
    private double UsualSequence(SheetRow row) => KindOf(row) == "unserved" ? double.MaxValue : 0;

    /// <summary>That of its depots, or else of most of its stops. Between equals, one that no other route's rows name.</summary>
    private string OwnerOf(IGrouping<string, SheetRow> route)
    {
        IGrouping<string, SheetRow>[] claims = [.. route.GroupBy(VehicleOf).Where(claim => claim.Key.Length > 0)];
        if (claims.Length <= 1)
            return claims.FirstOrDefault()?.Key ?? "";
        bool IsElsewhere(string vehicle) => rows.Any(row => VehicleOf(row) == vehicle && RouteOf(row) != route.Key);
        return claims.MaxBy(claim => (claim.Count(IsDepot), claim.Count(), !IsElsewhere(claim.Key)))!.Key;
    }

    /// <summary>The route that a row is on. A vehicle that has none gets a new one.</summary>
    private string TrueRoute(int index)
    {
        SheetRow row = rows[index];
        string route = RouteOf(row);
        string vehicle = VehicleOf(row);
        if (
            vehicle.Length == 0
            || vehicleOf.GetValueOrDefault(route) == vehicle
            || (route.Length > 0 && StandsAmongRowsOf(vehicle, index))
        )
            return route;

        string[] routes = [.. vehicleOf.Where(each => each.Value == vehicle).Select(each => each.Key)];
        if (routes.Length > 1)
            throw source.Error(
                $"row {row.Number}",
                $"its route and its vehicle disagree, and {routes.Length} routes have the vehicle {InputException.Quote(vehicle)}; "
                    + $"write one of them as its route: {InputException.Quote(routes, most: 5)}"
            );
        string own = routes.FirstOrDefault() ?? $"of {vehicle}";
        vehicleOf.TryAdd(own, vehicle);
        return own;
    }

    /// <summary>Then it is the route cell that was changed, and the vehicle cell is the old one.</summary>
    private bool StandsAmongRowsOf(string vehicle, int index)
    {
        bool IsOfOtherRoute(SheetRow row) => RouteOf(row) != RouteOf(rows[index]) || VehicleOf(row) != vehicle;
        bool IsOfVehicle(SheetRow? row) => row is not null && vehicleOf.GetValueOrDefault(RouteOf(row)) == vehicle;
        return IsOfVehicle(rows.Take(index).LastOrDefault(IsOfOtherRoute))
            && IsOfVehicle(rows.Skip(index).FirstOrDefault(IsOfOtherRoute));
    }
}
