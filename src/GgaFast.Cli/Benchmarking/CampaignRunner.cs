using System.CommandLine;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Experiments.Campaigns;
using GgaFast.Formats.Reading;
using GgaFast.Formats.Requests;
using GgaFast.Formats.Text;

namespace GgaFast.Cli.Benchmarking;

/// <summary>Makes the planned runs that a campaign's file does not have yet.</summary>
internal sealed class CampaignRunner(
    BenchFlags flags,
    ParseResult parsed,
    Terminal terminal,
    Runner runner,
    CampaignFile campaign
)
{
    /// <summary>A cost that is this many times its best-known value, or that part of it, is hardly in the same unit.</summary>
    private const double SuspectRatio = 10;

    private readonly PlanFolder? plans = parsed.GetValue(flags.Plans) is { } folder ? new(folder) : null;
    private readonly bool isQuiet = parsed.GetValue(flags.Search.Quiet);
    private readonly HashSet<string> warned = [];

    /// <summary>Returns how many runs are left undone.</summary>
    public int Run(PlannedRun[] planned)
    {
        TakeOverStored(planned);
        if (Array.Find(planned, run => !campaign.Has(run.Key)) is { } first)
            WarmUp.Finish(runner, first.Options.Algorithm);
        return LiveProgress.Show(terminal, !isQuiet, draw => RunMissing(planned, draw));
    }

    private static string Outcome(RunRecord run)
    {
        string gap = run.Gap is double percent ? $", gap {NumberText.Of(percent)}%" : "";
        return $"{run.Vehicles} vehicles, cost {NumberText.Of(run.Cost)}{gap}{(run.Feasible ? "" : ", incomplete")}";
    }

    /// <summary>Runs that are done already get the best-known values and the target that are given now.</summary>
    private void TakeOverStored(PlannedRun[] planned)
    {
        var done = campaign
            .Runs.DistinctBy(run => run.Key)
            .Join(planned, run => run.Key, plan => plan.Key, (run, plan) => (Run: run, plan.Instance.Goal))
            .ToList();
        if (plans is not null && done.Count(each => each.Run.PlanFile.Length == 0) is > 0 and int lost)
            Warn($"{Findings.WarningMark}{lost} runs were made without --plans, so their plans are not kept");
        if (parsed.GetValue(flags.BestKnown) is null && parsed.GetValue(flags.Target) is null)
            return;

        RunRecord[] regraded =
        [
            .. from each in done
            let goal = new Goal(each.Goal.Best ?? each.Run.Best, each.Goal.Target ?? each.Run.Target)
            where goal != new Goal(each.Run.Best, each.Run.Target)
            select each.Run.Against(goal, hasCourse: each.Run.Convergence.Count > 0),
        ];
        if (regraded.Length > 0)
            campaign.Save(regraded);
    }

    private int RunMissing(PlannedRun[] planned, DrawProgress? draw)
    {
        foreach (var (index, run) in planned.Index())
        {
            if (campaign.Has(run.Key) || runner.Interrupted)
                continue;
            string name = Path.GetFileNameWithoutExtension(run.Instance.Path);
            string place = $"run {index + 1} of {planned.Length}, {name}, seed {run.Key.Seed}";
            var observer = new Observer(progress =>
                draw?.Invoke((index + progress.Fraction) / planned.Length, () => place)
            );
            MeasuredRun measured = Measure(run, observer);
            if (runner.Interrupted)
                break;

            campaign.Add(measured.Record with { PlanFile = plans?.Keep(run.Key, measured.Plan) ?? "" });
            WarnOf(measured);
            if (draw is null && !isQuiet)
                terminal.Say($"{place}: {Outcome(measured.Record)}");
        }

        return planned.Count(run => !campaign.Has(run.Key));
    }

    private MeasuredRun Measure(PlannedRun run, Observer observer)
    {
        ParsedProblem file = flags.Problem.Read(run.Instance.Path, parsed, run.Instance.Rounding);
        Source? initial = parsed.GetValue(flags.Initial) is { } plan ? flags.Problem.Open(plan, parsed) : null;
        runner.Threads = run.Threads;
        return MeasuredRun.Of(runner, FileRequest.Of(file, run.Options, initial), run.Key, run.Instance.Goal, observer);
    }

    private void WarnOf(MeasuredRun measured)
    {
        foreach (string note in measured.Plan.Report.Notes.Where(Findings.IsWarning))
            Warn(note);

        RunRecord run = measured.Record;
        if (run.Feasible && run.Cost / run.Best?.Cost is > SuspectRatio or < 1 / SuspectRatio)
            Warn(
                $"{Findings.WarningMark}{run.Instance}: the best-known cost, {NumberText.Of(run.Best!.Cost)}, seems to be in another unit"
            );
    }

    /// <summary>Each warning is given once, however many runs have it.</summary>
    private void Warn(string warning)
    {
        if (warned.Add(warning))
            terminal.Say(warning);
    }
}
