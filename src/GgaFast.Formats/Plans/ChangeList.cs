using System.Text.Json.Nodes;
using GgaFast.Formats.Reading;

namespace GgaFast.Formats.Plans;

/// <summary>Writes <see cref="PlanChanges"/> for a dispatcher, or for a program.</summary>
internal sealed class ChangeList(ParsedProblem file, PlanChanges changes)
{
    private IEnumerable<StopChange> Moved => changes.Stops.Where(stop => stop.IsMoved);

    private IEnumerable<StopChange> Added => changes.Stops.Where(stop => stop.OldVehicle is null);

    private IEnumerable<StopChange> Removed => changes.Stops.Where(stop => stop.NewVehicle is null);

    public IEnumerable<string> Lines()
    {
        foreach (DriverChange driver in changes.ByDriver)
        {
            yield return $"{driver.Driver}: {Costs(driver.OldCost, driver.NewCost)}";
            foreach (StopChange stop in driver.Gained)
                yield return $"  gains {stop.Id}{At(stop.NewStart)}, {Whence(stop)}";
            foreach (StopChange stop in driver.Lost)
                yield return $"  loses {stop.Id}{At(stop.OldStart)}, {Whither(stop)}";
            foreach (StopChange stop in driver.Retimed)
                yield return $"  serves {stop.Id}{At(stop.NewStart)}, not{At(stop.OldStart)}";
        }

        yield return $"{Moved.Count()} moved, {Added.Count()} added, {Removed.Count()} removed; {Costs(changes.OldCost, changes.NewCost)}";
    }

    public string Json() =>
        JsonPlan.Text(
            new JsonObject
            {
                ["oldCost"] = JsonPlan.Number(changes.OldCost),
                ["newCost"] = JsonPlan.Number(changes.NewCost),
                ["moved"] = JsonPlan.List(Moved, Describe),
                ["added"] = JsonPlan.List(Added, Describe),
                ["removed"] = JsonPlan.List(Removed, Describe),
                ["retimed"] = JsonPlan.List(changes.ByDriver.SelectMany(driver => driver.Retimed), Describe),
                ["vehicles"] = JsonPlan.List(changes.ByDriver, Describe),
            }
        );

    private static string Whence(StopChange stop) =>
        stop.OldVehicle is null ? "which is new" : $"from {stop.OldVehicle}";

    private static string Whither(StopChange stop) =>
        stop.NewVehicle is null ? "which is not served" : $"to {stop.NewVehicle}";

    private static string Costs(double before, double after) =>
        $"cost {NumberText.Of(before)} before, {NumberText.Of(after)} now";

    private static JsonObject Describe(DriverChange driver) =>
        new()
        {
            ["vehicle"] = driver.Driver,
            ["oldCost"] = JsonPlan.Number(driver.OldCost),
            ["newCost"] = JsonPlan.Number(driver.NewCost),
            ["gained"] = JsonPlan.List(driver.Gained, stop => stop.Id),
            ["lost"] = JsonPlan.List(driver.Lost, stop => stop.Id),
            ["retimed"] = JsonPlan.List(driver.Retimed, stop => stop.Id),
        };

    private JsonObject Describe(StopChange stop) =>
        new()
        {
            ["id"] = stop.Id,
            ["from"] = stop.OldVehicle,
            ["to"] = stop.NewVehicle,
            ["oldStart"] = stop.OldStart is double before ? JsonPlan.Time(file, before) : null,
            ["newStart"] = stop.NewStart is double after ? JsonPlan.Time(file, after) : null,
        };

    private string At(double? time) => time is double start ? $" at {file.Times.Format(start)}" : "";
}
