using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;
using GgaFast.Population;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// Spends the repair where it can pay. Most children are far worse than their parents after a short one, and no longer one saves them.
/// So each further round repairs only the best of the last, and for longer.
/// </summary>
internal sealed class ChildRace(TaskPlanner planner, ChildRepair repair)
{
    private readonly int rounds = planner.Tuning[ChildParameters.Repair]
        ? planner.Problem.Tuned(ChildParameters.RaceRounds)
        : 1;
    private readonly double share = planner.Tuning[ChildParameters.RaceShare];
    private MutationTask[] runners = [];
    private int round;
    private int tasksAtOnce;

    /// <summary>The steps of all rounds, for each step of the first.</summary>
    public double StepsPerFirstStep
    {
        get
        {
            double steps = 1;
            for (int later = 1; later < rounds; later++)
                steps = 1 + (steps * share * planner.Tuning[ChildParameters.RaceGrowth]);
            return steps;
        }
    }

    public void Begin(Generation generation)
    {
        runners = [.. planner.Tasks];
        round = 1;
        tasksAtOnce = generation.TasksAtOnce;
    }

    /// <summary>The children that go on, with their next repairs planned; none after the last round.</summary>
    public IReadOnlyList<MutationTask> NextRound()
    {
        if (round++ >= rounds)
            return [];

        var losses = new Score[runners.Length];
        planner.Backend.ForEach(runners.Length, (runner, _) => losses[runner] = LossOf(runners[runner]));

        // A child that scores as its parent does has mostly been repaired back into it.
        IEnumerable<MutationTask> ranking =
            from runner in runners.Zip(losses, (task, loss) => (Task: task, Loss: loss))
            where runner.Loss != default
            orderby runner.Loss
            select runner.Task;
        int places = Math.Max(tasksAtOnce, (int)Math.Round(share * runners.Length));

        // The longest go first, so that the threads end together.
        runners = [.. ranking.Take(places).OrderByDescending(task => task.Steps)];
        foreach (MutationTask task in runners)
            repair.Prolong(task);
        return runners;
    }

    private Score LossOf(MutationTask child) => child.Succeeded ? planner.LossOf(child) : default;
}
