using GgaFast.Formats;
using GgaFast.Formats.Plans;

namespace GgaFast.Cli.Output;

/// <summary>
/// Prints the plans of one run. Whoever reads a stream of them expects each to be a gain, so a plan that ties with the last is left out.
/// </summary>
internal sealed class PlanPrinter(TextWriter output, Objective objective)
{
    /// <summary>A .sol file shows no more.</summary>
    private const int Decimals = 6;

    private (int Vehicles, double Cost)? last;

    public void Print(VerifiedPlan plan, PlanFormat format)
    {
        int vehicles = objective == Objective.Fleet ? plan.Report.Vehicles : 0;
        var standing = (vehicles, Math.Round(plan.Report.Cost, Decimals));
        if (standing != last)
            output.Write(PlanFormats.Render(format, plan));
        last = standing;
    }
}
