using System.Globalization;
using System.Text;
using GgaFast.Formats.Text;

namespace GgaFast.Formats.Plans;

/// <summary>CVRPLIB's .sol, and SINTEF's layout. With several vehicle types, route k belongs to vehicle k, counted through the types.</summary>
internal static class SolFormat
{
    public static string Write(Answer answer)
    {
        var text = new StringBuilder();
        long[] next = FirstVehicles(answer.Problem);
        long written = 0;
        foreach (Route route in answer.Report.Plan.Routes.OrderBy(route => route.VehicleType))
        {
            // Some readers count lines instead of reading their numbers, so the unused vehicles of a listed fleet get empty routes.
            long number = next[route.VehicleType]++;
            for (written++; written < number && answer.File.Format == "vrplib" && number <= ProblemCheck.MostVehicleTypes; written++)
                text.Append(CultureInfo.InvariantCulture, $"Route #{written}:\n");
            text.Append(CultureInfo.InvariantCulture, $"Route #{number}: ").AppendJoin(' ', route.Customers.Select(customer => answer.File.Numbers[customer])).Append('\n');
        }

        return text.Append("Cost ").Append(answer.Report.Cost.ToString("0.######", CultureInfo.InvariantCulture)).Append('\n').ToString();
    }

    public static Plan Read(Source source, PlanReader plan)
    {
        Dictionary<double, int> customers = plan.File.Numbers.Index().ToDictionary(each => (double)each.Item, each => each.Index);
        long[] first = FirstVehicles(plan.File.Problem);
        List<Route> routes = [];
        bool costed = false, foreign = false;
        using var reader = new WordReader(source);
        for (reader.Next(); !reader.AtEnd;)
        {
            int line = reader.Line;
            List<string> words = [.. reader.TakeLine().SelectMany(word => word.Split('#', StringSplitOptions.RemoveEmptyEntries))];
            (costed, foreign) = IsCost(words) ? (true, foreign) : (costed, true);
            if (words is not [var word, var label, ..] || !word.Equals("route", StringComparison.OrdinalIgnoreCase) || !int.TryParse(label, out int number))
                continue;
            int type = first.Length == 1 ? 0 : Math.Max(0, Array.FindLastIndex(first, start => start <= number));
            double[] visits = [.. words.Skip(2).Select(text => reader.Number(text, line, "a customer"))];
            routes.Add(new(visits.Where(visit => customers.ContainsKey(visit) || (!IsDepot(plan.File, visit) && plan.Unknown($"line {line}", "customer", Figure.Of(visit)))).Select(visit => customers[visit]), type) { Number = number });
        }

        return routes.Count > 0 || (costed && !foreign) ? new(routes) : throw source.Error("it is no plan: lines such as 'Route #1: 5 3 7' are expected, or a JSON or CSV plan");
    }

    /// <summary>The cost that a .sol file claims for itself.</summary>
    public static double? StatedCost(Source source)
    {
        using var reader = new WordReader(source);
        for (reader.Next(); !reader.AtEnd;)
        {
            if (reader.TakeLine().ToList() is var words && IsCost(words) && WordReader.IsNumber(words[1], out double cost))
                return cost;
        }

        return null;
    }

    private static bool IsCost(List<string> words) => words is [var key, _] && key.Equals("cost", StringComparison.OrdinalIgnoreCase);

    private static bool IsDepot(ProblemFile file, double number) => number == 0 || (file.Format == "vrplib" && file.DepotIds.ContainsKey((int)number));

    private static long[] FirstVehicles(Problem problem)
    {
        long next = 1;
        return [.. problem.VehicleTypes.Select(type => (next += type.Count ?? problem.Customers.Count) - (type.Count ?? problem.Customers.Count))];
    }
}
