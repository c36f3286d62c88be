using System.Globalization;
using System.Text;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>
/// CVRPLIB's .sol, and SINTEF's layout. With several vehicle types, route k belongs to vehicle k, counted through the
/// types. A 0 inside a route is a reload.
/// </summary>
internal static class SolFormat
{
    public static string Write(VerifiedPlan plan)
    {
        var text = new StringBuilder();
        long[] next = FirstVehicles(plan.Problem);
        long written = 0;
        foreach (Route route in plan.Report.Plan.Routes.OrderBy(route => route.VehicleType))
        {
            // Some readers count lines instead of reading their numbers, so the unused vehicles of a listed fleet get empty routes.
            long number = next[route.VehicleType]++;
            bool listsUnused = plan.File.Format == "vrplib" && number <= ProblemCheck.MostVehicleTypes;
            for (written++; listsUnused && written < number; written++)
                text.Append(CultureInfo.InvariantCulture, $"Route #{written}:\n");
            string visits = string.Join(
                ' ',
                route.Calls.Select(call => call == Route.Reload ? 0 : plan.File.Numbers[call])
            );
            text.Append(CultureInfo.InvariantCulture, $"Route #{number}: {visits}\n");
        }

        return text.Append("Cost ")
            .Append(plan.Report.Cost.ToString("0.######", CultureInfo.InvariantCulture))
            .Append('\n')
            .ToString();
    }

    public static Plan Read(Source source, PlanReader planReader)
    {
        Dictionary<double, int> customers = planReader
            .File.Numbers.Index()
            .ToDictionary(each => (double)each.Item, each => each.Index);
        long[] firstVehicles = FirstVehicles(planReader.File.Problem);
        List<Route> routes = [];
        bool hasCost = false;
        bool hasOtherLines = false;
        using var reader = new WordReader(source);
        foreach (var (line, rawWords) in reader.Lines())
        {
            List<string> words =
            [
                .. rawWords.SelectMany(word => word.Split('#', StringSplitOptions.RemoveEmptyEntries)),
            ];
            hasCost |= IsCost(words);
            hasOtherLines |= !IsCost(words);
            if (RouteNumber(words) is not int number)
                continue;
            List<int> visits = [];
            foreach (double visit in words.Skip(2).Select(text => reader.Number(text, line, "a customer")))
            {
                if (customers.TryGetValue(visit, out int customer))
                    visits.Add(customer);
                else if (!IsDepot(planReader.File, visit))
                    planReader.RefuseOrDrop($"line {line}", "customer", NumberText.Of(visit));
                else if (planReader.KnowsReloads)
                    visits.Add(Route.Reload);
            }

            int type = Math.Max(0, Array.FindLastIndex(firstVehicles, first => first <= number));
            routes.Add(Route.OfCalls(visits, type, number));
        }

        bool isEmptyPlan = hasCost && !hasOtherLines;
        if (routes.Count == 0 && !isEmptyPlan)
            throw source.Error("it is no plan: lines such as 'Route #1: 5 3 7' are expected, or a JSON or CSV plan");
        return new(routes);
    }

    /// <summary>The cost that a .sol file claims for itself.</summary>
    public static double? StatedCost(Source source)
    {
        using var reader = new WordReader(source);
        foreach (var (_, words) in reader.Lines())
        {
            if (IsCost(words) && WordReader.IsNumber(words[1], out double cost))
                return cost;
        }

        return null;
    }

    private static int? RouteNumber(List<string> words)
    {
        bool isRoute = words.Count > 1 && words[0].Equals("route", StringComparison.OrdinalIgnoreCase);
        return isRoute && int.TryParse(words[1], out int number) ? number : null;
    }

    private static bool IsCost(List<string> words) =>
        words is [var key, _] && key.Equals("cost", StringComparison.OrdinalIgnoreCase);

    private static bool IsDepot(ParsedProblem file, double number) =>
        number == 0 || (file.Format == "vrplib" && file.DepotIds.ContainsKey((int)number));

    private static long[] FirstVehicles(Problem problem)
    {
        var first = new long[problem.VehicleTypes.Count];
        first[0] = 1;
        for (int type = 1; type < first.Length; type++)
            first[type] = first[type - 1] + (problem.VehicleTypes[type - 1].Count ?? problem.Customers.Count);
        return first;
    }
}
