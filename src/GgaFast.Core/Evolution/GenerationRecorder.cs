using GgaFast.Encoded.Units;
using GgaFast.Mutation;
using GgaFast.Mutation.Steps;
using GgaFast.Population;
using GgaFast.Profiling;

namespace GgaFast.Evolution;

/// <summary>Books each generation: its stage in the profile, and a row of the trace. Where neither is asked for, it does nothing.</summary>
internal sealed class GenerationRecorder(Search search)
{
    /// <summary>Some hundred megabytes, which a run of 1000 customers reaches in half a day.</summary>
    private const int MostRows = 1_000_000;

    private readonly SearchProfile profile = search.Profile;
    private readonly SearchStatistics statistics = search.Statistics;
    private double secondsBefore;
    private double mutationSecondsBefore;
    private long bestCostBefore;
    private long movesBefore;
    private long acceptedBefore;

    public List<TraceRow> Trace { get; } = [];

    public void Begin()
    {
        if (!profile.IsOn)
            return;

        secondsBefore = search.Budget.Elapsed;
        mutationSecondsBefore = statistics.Seconds(Phase.Mutation);
        (movesBefore, acceptedBefore) = (statistics.Moves, statistics.Accepted);
        bestCostBefore = search.Local.Leading.BestScore.Cost;
    }

    public void AfterMutation(MutationTask[] tasks)
    {
        if (!profile.IsOn)
            return;

        double seconds = statistics.Seconds(Phase.Mutation) - mutationSecondsBefore;
        mutationSecondsBefore += seconds;
        profile.SecondsPerStep = seconds / Math.Max(1, tasks.Sum(task => (long)task.Moves));
        foreach (MutationTask task in tasks)
        {
            foreach (var (name, tally) in StepTally.Names.Zip(task.Tallies).Where(row => row.Second.Calls > 0))
                profile.AddKindOfStep(name, tally);
        }
    }

    /// <summary>With several islands, the one with the best plan stands for all.</summary>
    public void End(MutationTask[] tasks)
    {
        if (!profile.IsOn && !search.Options.Trace)
            return;

        Island leading = search.Local.Leading;
        string? stage = Array.Find(search.Local.Evolving, each => each.Island == leading)!.Operators.Stage;
        if (profile.IsOn && stage is not null)
            profile.AddStage(stage, TallyOf(leading));
        if (!search.Options.Trace || Trace.Count == MostRows)
            return;

        Trace.Add(RowOf(leading, stage ?? "", tasks));
        if (Trace.Count == MostRows)
            search.Setup.Warn($"the trace ends after {MostRows} generations, which is its limit");
    }

    private Tally TallyOf(Island leading) =>
        new(
            Calls: 1,
            search.Budget.Elapsed - secondsBefore,
            Tried: statistics.Moves - movesBefore,
            Accepted: statistics.Accepted - acceptedBefore,
            Gain: bestCostBefore - leading.BestScore.Cost
        );

    private TraceRow RowOf(Island island, string stage, MutationTask[] tasks)
    {
        Scales scales = search.Problem.Scales;
        int[] individuals = [.. Enumerable.Range(0, island.Size).Where(island.Population.Holds)];
        MutationTask[] annealed = Array.FindAll(tasks, task => task.Mode != TaskMode.Swap);
        MutationTask[] penalised = Array.FindAll(annealed, task => !task.Strict && task.Succeeded);
        double penaltyStep = scales.CostStep / (1 << Penalties.Shift);
        double? loadSteps = scales.Loads[0].Factor > 0 ? scales.Loads[0].Factor : null;
        return new()
        {
            Generation = search.Budget.Generation,
            Seconds = search.Budget.Elapsed,
            Steps = statistics.Moves,
            Stage = stage,
            BestCost = search.Incumbent.CostOf(island, island.Best),
            MeanCost = individuals.Average(individual => search.Incumbent.CostOf(island, individual)),
            Routes = island.BestPlan.RouteCount,
            Missing = search.Problem.MissingIn(island.BestPlan),
            Individuals = individuals.Length,
            Temperature =
                annealed.Average(task => (double?)(task.FirstTemperature + task.LastTemperature) / 2) * scales.CostStep,
            OverloadPenalty = HarmonicMean(penalised, task => task.Penalties.Overload) * penaltyStep * loadSteps,
            LatenessPenalty = HarmonicMean(penalised, task => task.Penalties.Warp) * penaltyStep * scales.Time.Factor,
            Diversity = Diversity.Of(island, individuals),
        };
    }

    /// <summary>The next generation starts from this mean of its penalties too. Null without tasks.</summary>
    private static double? HarmonicMean(MutationTask[] tasks, Func<MutationTask, long> penalty) =>
        1 / tasks.Average(task => (double?)1 / penalty(task));
}
