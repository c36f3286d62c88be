using GgaFast.Evolution;
using GgaFast.Experiments.Charts;
using GgaFast.Formats.Plans;

namespace GgaFast.Cli.Output;

/// <summary>The lines that tell of a plan and of the run that made it.</summary>
internal static class RunMessages
{
    /// <summary>More unserved customers than this are counted, and listed only in the output files.</summary>
    private const int MostListed = 20;

    public static string Verdict(VerifiedPlan plan)
    {
        PlanReport report = plan.Report;
        string figures =
            $"{report.Vehicles} vehicles, distance {NumberText.Of(report.Distance)}, cost {NumberText.Of(report.Cost)}";
        string unserved = report.Unserved.Count > 0 ? $", {report.Unserved.Count} unserved" : "";
        return $"{State(report)}: {figures}{unserved}, rounding {plan.File.RoundingName}";
    }

    public static IEnumerable<string> Unserved(VerifiedPlan plan)
    {
        IReadOnlyList<Customer> customers = plan.Problem.Customers;
        UnservedCustomer[] required = [.. plan.Report.Unserved.Where(left => customers[left.Customer].Prize is null)];
        foreach (UnservedCustomer left in required.Take(MostListed))
            yield return $"unserved: {customers[left.Customer].Id}: {left.Message}";
        if (required.Length > MostListed)
            yield return $"unserved: {required.Length - MostListed} more; a .json, .csv or .html output lists all";
    }

    public static IEnumerable<string> Statistics(SearchStatistics statistics, Processor processor)
    {
        yield return $"backend: {processor.Description}";
        yield return FormattableString.Invariant(
            $"first plan: {statistics.Convergence.FirstOrDefault().Seconds:0.000} s"
        );
        yield return $"generations: {statistics.Generations}, population {statistics.Population}";
        yield return $"moves: {statistics.Moves}";
        yield return FormattableString.Invariant($"moves per second: {statistics.MovesPerSecond:0}");
        yield return FormattableString.Invariant(
            $"acceptance: {100.0 * statistics.Accepted / Math.Max(1, statistics.Moves):0.0}%"
        );
        yield return FormattableString.Invariant($"on one thread: {statistics.SerialSeconds:0.000} s");
        yield return FormattableString.Invariant(
            $"on one thread in the median generation: {statistics.MedianSerialSeconds:0.00000} s"
        );
        foreach (Phase phase in Enum.GetValues<Phase>())
            yield return FormattableString.Invariant(
                $"phase {SearchStatistics.NameOf(phase)}: {statistics.Seconds(phase):0.000} s"
            );
    }

    public static TextTable Profile(IEnumerable<ProfileRow> profile)
    {
        static string[] Cells(ProfileRow row) =>
            [
                row.Name,
                NumberText.Of(row.Calls),
                TextTable.Fixed(row.Seconds, 3),
                TextTable.Fixed(100 * row.Accepted, 1),
                TextTable.Fixed(row.Gain, 1),
                TextTable.Fixed(row.Gain / row.Seconds, 1),
            ];
        return new(
            "What each stage and operator took and earned",
            ["Name", "Calls", "Seconds", "Accepted, %", "Cost gained", "Gained per second"],
            [.. profile.Select(Cells)]
        );
    }

    private static string State(PlanReport report)
    {
        if (report.Feasible)
            return "feasible";
        return report.Violations.All(violation => violation.Kind == ViolationKind.Missing)
            ? "incomplete"
            : "infeasible";
    }
}
