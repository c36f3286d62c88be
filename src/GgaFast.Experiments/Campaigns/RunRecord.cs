using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text;
using GgaFast.Evolution;
using GgaFast.Formats.Reading;

namespace GgaFast.Experiments.Campaigns;

/// <summary>What tells one run of a campaign from another.</summary>
internal sealed record RunKey(string Method, string Options, int Workers, string InstanceHash, long Seed);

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

    public string Version { get; init; } = typeof(Solver).Assembly.GetName().Version!.ToString(3);

    public string Cpu { get; init; } = ThisCpu();

    /// <summary>The vector width and threads, or the device.</summary>
    public string Backend { get; init; } = "";

    /// <summary>The complete plans found, thinned to about ten for each tenfold of time.</summary>
    public IReadOnlyList<Milestone> Convergence { get; init; } = [];

    public double? Gap => Feasible ? Best?.Gap(Cost, Vehicles) : null;

    public static RunRecord Of(
        RunKey key,
        ParsedProblem file,
        Objective objective,
        PlanReport report,
        double seconds,
        IReadOnlyList<Milestone> convergence
    )
    {
        var best = BestKnown.Of(file.Problem, objective);
        Milestone[] complete = [.. convergence.Where(step => step.Complete)];
        return new(key, file.Name, objective, report.Feasible, report.Vehicles, report.Cost, seconds)
        {
            Best = best,
            PrimalIntegral = best is null || convergence.Count == 0 ? null : Integral(complete, best, seconds),
            Convergence =
            [
                .. complete.GroupBy(step => Math.Ceiling(10 * Math.Log10(step.Seconds))).Select(steps => steps.Last()),
            ],
        };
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

    private static string ThisCpu()
    {
        if (!X86Base.IsSupported)
            return RuntimeInformation.ProcessArchitecture.ToString();
        int[] words =
        [
            .. Enumerable
                .Range(2, 3)
                .Select(leaf => X86Base.CpuId(int.MinValue + leaf, 0))
                .SelectMany(id => new[] { id.Eax, id.Ebx, id.Ecx, id.Edx }),
        ];
        return Encoding.ASCII.GetString(MemoryMarshal.AsBytes(words.AsSpan())).Trim('\0', ' ');
    }
}
