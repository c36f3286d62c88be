using GgaFast.Formats;
using GgaFast.Formats.Reading;

namespace GgaFast.Cli.Output;

/// <summary>The figures by which a user can tell whether a problem is the one that was meant.</summary>
internal static class ProblemFacts
{
    public static IEnumerable<string> Of(ParsedProblem file)
    {
        Problem problem = file.Problem;
        IReadOnlyList<Customer> stops = problem.Customers;
        int optional = stops.Count(stop => stop.Prize is not null);
        yield return $"format: {file.Format}";
        yield return $"stops: {stops.Count}{(optional > 0 ? $", of which {optional} are optional" : "")}";
        yield return $"depot: {Depots(file)}";
        yield return $"vehicles: {Amount(problem.VehicleTypes.Sum(Count))}; types: {problem.VehicleTypes.Count}";
        for (int dimension = 0; dimension < problem.Dimensions; dimension++)
            yield return Load(file, dimension);
        yield return $"windows: {Windows(file)}";
        yield return $"shifts: {Span(file, [.. problem.VehicleTypes.Select(type => type.Shift)])}";
        yield return $"service: {Amount(stops.Sum(stop => stop.ServiceTime))} in all{(file.Times.IsClock ? ", in minutes" : "")}";
        if (problem.DayRule is not null)
            yield return $"further rules: {string.Join(", ", DayRules.Used(problem))}";
        string[] skills = [.. stops.SelectMany(stop => stop.Skills).Distinct()];
        if (skills.Length > 0)
            yield return $"skills needed: {InputException.Quote(skills, most: 10)}";
    }

    private static double Count(VehicleType type) => type.Count ?? double.PositiveInfinity;

    private static string Amount(double value) => double.IsFinite(value) ? NumberText.Of(value) : "unlimited";

    private static string Depots(ParsedProblem file)
    {
        IEnumerable<int> depots = file
            .Problem.VehicleTypes.SelectMany(type => new[] { type.Start, type.End })
            .OfType<int>()
            .Distinct();
        string ids = InputException.Quote(
            depots.Select(depot => file.DepotIds.GetValueOrDefault(depot, NumberText.Of(depot))),
            most: 10
        );
        return ids.Length > 0 ? ids : "none";
    }

    private static string Load(ParsedProblem file, int dimension)
    {
        VehicleType[] types = [.. file.Problem.VehicleTypes.Where(type => type.Count != 0)];
        double collected = file.Problem.Customers.Sum(stop => stop.PickupIn(dimension));
        double total = file
            .Problem.Customers.Where(stop => stop.PickedUpAt is null)
            .Sum(stop => stop.DemandIn(dimension));
        double largest = types.Select(type => type.CapacityIn(dimension)).DefaultIfEmpty(0).Max();
        double fleet = types
            .Where(type => type.CapacityIn(dimension) > 0)
            .Sum(type => Count(type) * type.CapacityIn(dimension));
        string name =
            dimension < file.LoadNames.Length ? InputException.Quote(file.LoadNames[dimension]) : $"{dimension + 1}";
        string load =
            $"load {name}: {Amount(total)} in all{(collected > 0 ? $", and {Amount(collected)} to collect" : "")}";
        if (types.Any(type => type.MayReload))
            return $"{load}; the largest vehicle holds {Amount(largest)}, and vehicles may reload";
        if (double.IsInfinity(largest))
            return $"{load}; no capacity limits it";
        if (total > fleet)
            return $"{load}, and the fleet holds only {Amount(fleet)}";
        string needed = total > 0 ? $", so at least {Amount(Math.Ceiling(total / largest))} are needed" : "";
        return $"{load}; the largest vehicle holds {Amount(largest)}{needed}; the fleet's capacity is {Amount(fleet)}";
    }

    private static string Windows(ParsedProblem file)
    {
        TimeWindow[] windows =
        [
            .. file
                .Problem.Customers.Select(stop => stop.Window with { End = stop.LatestStart })
                .Where(window => window != TimeWindow.Always),
        ];
        return windows.Length == 0 ? "none" : $"{windows.Length} stops have one, {Span(file, windows)}";
    }

    private static string Span(ParsedProblem file, TimeWindow[] windows)
    {
        double last = windows.Max(window => window.End);
        return $"from {file.Times.Format(windows.Min(window => window.Start))} "
            + $"{(double.IsFinite(last) ? $"to {file.Times.Format(last)}" : "with no end")}";
    }
}
