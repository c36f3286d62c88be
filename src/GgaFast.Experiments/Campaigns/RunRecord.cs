using GgaFast.Evolution;
using GgaFast.Formats.Reading;
using GgaFast.Parameters;

namespace GgaFast.Experiments.Campaigns;

/// <summary>What tells one run of a campaign from another.</summary>
internal sealed record RunKey(string Method, string Options, int Workers, string InstanceHash, long Seed);

/// <summary>What the runs on an instance are measured against.</summary>
/// <param name="Best">The best-known result, if there is one.</param>
/// <param name="Target">The gap to it, in percent, whose time is recorded.</param>
internal sealed record Goal(BestKnown? Best, double? Target = null);

/// <summary>One run of a campaign: a row of its file.</summary>
internal sealed record RunRecord(
    RunKey Key,
    string Instance,
    Objective Objective,
    bool Feasible,
    int Vehicles,
    double Cost,
    double Seconds
)
{
    /// <summary>The primal integral counts no plan as worse than this many percent over the best known.</summary>
    private const double WorstGap = 10;

    public BestKnown? Best { get; init; }

    public double? PrimalIntegral { get; init; }

    public double? MovesPerSecond { get; init; }

    public string Version { get; init; } = ThisBuild.Version;

    /// <summary>Empty for a run of another program, or of a release that did not record it.</summary>
    public string Commit { get; init; } = "";

    public string Cpu { get; init; } = ThisBuild.Cpu;

    /// <summary>The vector width and threads, or the device.</summary>
    public string Backend { get; init; } = "";

    /// <summary>The width of the CPU's scans; 32 is scalar.</summary>
    public int? VectorBits { get; init; }

    /// <summary>Those that were not at their defaults, each as NAME=VALUE.</summary>
    public string Parameters { get; init; } = "";

    /// <summary>The gap, in percent, for which <see cref="SecondsToTarget"/> was recorded.</summary>
    public double? Target { get; init; }

    /// <summary>Null if the run never came within its target.</summary>
    public double? SecondsToTarget { get; init; }

    /// <summary>The name of the file in which its plan was kept.</summary>
    public string PlanFile { get; init; } = "";

    /// <summary>The complete plans found, thinned to about ten for each tenfold of time.</summary>
    public IReadOnlyList<Milestone> Convergence { get; init; } = [];

    public double? Gap => Feasible ? Best?.Gap(Cost, Vehicles) : null;

    /// <summary>The <see cref="Convergence"/>, and then the plan that was returned if that is complete.</summary>
    public Milestone[] Course =>
        Feasible ? [.. Convergence, new(Seconds, Cost, Vehicles, Complete: true)] : [.. Convergence];

    /// <summary>A run that is measured against the best-known values that this program carries, unless there is another goal.</summary>
    public static RunRecord Of(
        RunKey key,
        ParsedProblem file,
        Objective objective,
        PlanReport report,
        double seconds,
        IReadOnlyList<Milestone> convergence,
        Goal? goal = null
    )
    {
        Milestone[] complete = [.. convergence.Where(step => step.Complete)];
        var whole = new RunRecord(key, file.Name, objective, report.Feasible, report.Vehicles, report.Cost, seconds)
        {
            Parameters = string.Join(' ', report.Parameters.Select(Tuning.Spell)),
            Convergence = complete,
        };
        RunRecord graded = whole.Against(
            goal ?? new(BestKnown.Of(file.Problem, objective)),
            hasCourse: convergence.Count > 0
        );
        return graded with
        {
            Convergence =
            [
                .. complete.GroupBy(step => Math.Ceiling(10 * Math.Log10(step.Seconds))).Select(steps => steps.Last()),
            ],
        };
    }

    /// <summary>The run with all that follows from a goal worked out anew. One whose course is unknown has no integral.</summary>
    public RunRecord Against(Goal goal, bool hasCourse) =>
        this with
        {
            Best = goal.Best,
            PrimalIntegral = goal.Best is not null && hasCourse ? Integral(Convergence, goal.Best, Seconds) : null,
            Target = goal.Target,
            SecondsToTarget = goal is { Best: { } best, Target: double target } ? SecondsTo(target, best) : null,
        };

    /// <summary>When the run first came within a gap; null if it never did. Only for its own target is that exact.</summary>
    public double? SecondsTo(double gap, BestKnown best)
    {
        if (Target == gap && Best == best)
            return SecondsToTarget;
        return Course.Where(step => best.IsWithin(gap, step.Cost, step.Vehicles)).Min(step => (double?)step.Seconds);
    }

    /// <summary>The DIMACS challenge's measure: the gap of the best plan so far, averaged over the time of the run.</summary>
    public static double Integral(IEnumerable<Milestone> steps, BestKnown best, double seconds)
    {
        double area = 0;
        double gap = WorstGap;
        double since = 0;
        foreach (Milestone step in steps.Where(step => step.Seconds < seconds))
        {
            area += gap * (step.Seconds - since);
            since = step.Seconds;
            double withOtherFleet = step.Vehicles < best.Vehicles ? 0 : WorstGap;
            gap = Math.Min(WorstGap, best.Gap(step.Cost, step.Vehicles) ?? withOtherFleet);
        }
        return (area + (gap * (seconds - since))) / seconds;
    }
}
