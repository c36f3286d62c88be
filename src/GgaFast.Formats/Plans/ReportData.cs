using System.Globalization;
using System.Text.Json.Nodes;
using GgaFast.Encoded;
using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Plans;

/// <summary>The JSON plan, with what the report's pictures and route sheets need besides.</summary>
internal sealed class ReportData
{
    private readonly VerifiedPlan plan;
    private readonly Travel travel;
    private readonly bool isOnMap;

    /// <summary>Each location in the picture.</summary>
    private readonly Point[] places;

    /// <summary>The problem as the user knows it. A driver is shown its windows and promises.</summary>
    private readonly Problem stated;
    private readonly ILookup<string, Customer> statedCustomers;

    public ReportData(VerifiedPlan plan)
    {
        this.plan = plan;
        stated = plan.File.BeforeReplanning ?? plan.Problem;
        statedCustomers = stated.Customers.ToLookup(customer => customer.Id);
        travel = plan.Problem.Travel;
        isOnMap = travel.IsGeographic && (plan.Roads is not null || plan.Tiles is not null);
        places = isOnMap ? Array.ConvertAll(travel.Coordinates, Mercator) : Geometry.Flatten(travel);
    }

    /// <summary>Those that are goods. A reader may have added one to count the stops.</summary>
    private IEnumerable<int> Dimensions =>
        Enumerable.Range(0, plan.Problem.Dimensions).Where(each => each != plan.Problem.TaskCountDimension);

    public JsonObject Build()
    {
        JsonObject data = JsonPlan.Build(plan);
        foreach (var (index, route) in plan.Report.Routes.Index())
            Complete(data["routes"]![index]!, route, plan.Roads?[index]);
        foreach (var (index, left) in plan.Report.Unserved.Index())
            data["unserved"]![index]!["place"] = Pair(places[plan.Problem.Customers[left.Customer].Location]);

        if (isOnMap && plan.Tiles is { } tiles)
            data["tiles"] = new JsonObject { ["url"] = tiles.Url, ["credit"] = tiles.Credit };
        data["name"] = plan.File.Name;
        data["times"] = Describe(plan.File.Times);
        data["distanceUnit"] = plan.File.DistanceUnit;
        data["loads"] = JsonPlan.List(Dimensions, DescribeLoad);
        data["broken"] = JsonPlan.List(plan.Report.Violations.Where(each => each.Kind != ViolationKind.Missing), each =>
            each.Message
        );
        data["sketch"] = travel.Coordinates.Length == 0;
        var comparable = plan.Convergence.Where(step => step.Complete || !plan.Report.Feasible);
        data["convergence"] = JsonPlan.List(comparable, step => Pair(new(step.Seconds, step.Cost)));
        if (plan.Report.Trace.Count > 0)
            data["trace"] = TraceTable.ForPlots(plan.Report.Trace);
        return data;
    }

    private static JsonObject Describe(TimeStyle style) =>
        new()
        {
            ["clock"] = style.IsClock,
            ["day"] = style.Day?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
            ["unit"] = (style.IsClock ? TimeUnit.Minutes : style.Unit) is { } unit ? (int)unit : null,
        };

    /// <summary>The projection of map tiles, on which the world is a square from -180 to 180.</summary>
    private static Point Mercator(Point place) =>
        place with
        {
            Y = double.RadiansToDegrees(Math.Asinh(Math.Tan(double.DegreesToRadians(Math.Clamp(place.Y, -85, 85))))),
        };

    private static JsonArray Pair(Point point) => new(JsonPlan.Number(point.X), JsonPlan.Number(point.Y));

    /// <summary>The rules on a stop that a driver must not undo by changing the order, or by swapping it with a colleague.</summary>
    private static IEnumerable<string> Promises(Customer customer)
    {
        if (customer.Position != RoutePosition.Any)
            yield return customer.Position == RoutePosition.First ? "to be first" : "to be last";
        if (customer.After is { } earlier)
            yield return $"after {earlier}";
        if (customer.Group is { } group)
            yield return $"in group {group}";
        if (customer.PreferredVehicle is { } usual)
            yield return $"prefers {usual}";
    }

    private JsonObject DescribeLoad(int dimension) =>
        new()
        {
            ["header"] = plan.File.LoadNames.ElementAtOrDefault(dimension),
            ["unit"] = plan.File.LoadUnits.ElementAtOrDefault(dimension),
        };

    private JsonArray Amounts(Func<int, double> inDimension) =>
        JsonPlan.List(Dimensions.Select(inDimension), JsonPlan.Number);

    private void Complete(JsonNode entry, RouteSchedule route, Point[]? road)
    {
        entry["capacity"] = Amounts(plan.TypeOf(route).CapacityIn);
        entry["load"] = Amounts(dimension => route.Loads.Max(load => load.ElementAtOrDefault(dimension)));
        entry["stops"] = JsonPlan.List(plan.Stops(route), stop => Describe(stop, StatedWindows(stop, route)));
        if (road is not null)
            entry["road"] = JsonPlan.List(road.Select(Mercator), Pair);
    }

    private IReadOnlyList<TimeWindow> StatedWindows(Stop stop, RouteSchedule route)
    {
        VehicleType type = plan.TypeOf(route);
        type = stated.VehicleTypes.FirstOrDefault(each => each.Id == type.Id)
            ?? stated.VehicleTypes.First(each => each.Id == type.PreferredAs);
        return stop.Kind switch
        {
            Stop.Customer => statedCustomers[stop.Id].First().AllWindows,
            Stop.Break => type.Breaks.FirstOrDefault(rest => rest.Id == stop.Id && stated != plan.Problem)?.AllWindows
                ?? stop.Windows,
            Stop.Reload => stop.Windows,
            _ => [type.Shift],
        };
    }

    private JsonObject Describe(Stop stop, IReadOnlyList<TimeWindow> windows)
    {
        JsonObject row = JsonPlan.Describe(plan, stop);
        row["kind"] = stop.Kind;
        row["place"] = Pair(places[stop.Location]);
        row["times"] = JsonPlan.List([stop.Arrival, stop.Start, stop.Departure], JsonPlan.Number);
        row["windows"] = JsonPlan.List(windows, window => Pair(new(window.Start, window.End)));
        row["load"] = Amounts(stop.Load.ElementAtOrDefault);
        if (travel.IsGeographic && stop.Kind != Stop.Break)
            row["degrees"] = Pair(travel.Coordinates[stop.Location]);
        if (stop.CustomerIndex is not int index)
            return row;

        Customer customer = statedCustomers[stop.Id].First();
        row["delivered"] = Amounts(customer.DemandIn);
        row["collected"] = Amounts(dimension =>
            customer.PickupIn(dimension) + plan.Problem.LoadedForPartner(index, dimension)
        );
        row["lateAfter"] = JsonPlan.Number(customer.LateAfter);
        row["promises"] = JsonPlan.List(Promises(customer), promise => promise);
        return row;
    }
}
