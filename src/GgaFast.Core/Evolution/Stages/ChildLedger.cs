using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Profiling;

namespace GgaFast.Evolution.Stages;

/// <summary>Books a generation of recombination in the profile. Each child's time and gain go to the operator that made it.</summary>
internal sealed class ChildLedger(SearchProfile profile)
{
    private string?[] operatorOfChild = [];
    private double[] secondsOfChild = [];

    /// <summary>For each child, the steps of the last round that it ran in. Each round is longer than the one before.</summary>
    private int[] stepsBooked = [];
    private double phaseBegan;

    private double SecondsOfPhase => profile.Clock - phaseBegan;

    public void BeginPhase() => phaseBegan = profile.Clock;

    public void EndSelection() => profile.Add("selection", new(Calls: 1, SecondsOfPhase));

    /// <summary>Crossing takes a small part of a child's time, so all children count as equal in that.</summary>
    public void EndCrossover(string?[] operators)
    {
        operatorOfChild = operators;
        secondsOfChild = [.. Enumerable.Repeat(SecondsOfPhase / operators.Length, operators.Length)];
        stepsBooked = new int[operators.Length];
    }

    public void EndRound(IReadOnlyList<MutationTask> children)
    {
        foreach (var (child, task) in children.Index())
        {
            if (task.Steps != stepsBooked[child])
                secondsOfChild[child] += task.Moves * profile.SecondsPerStep;
            stepsBooked[child] = task.Steps;
        }
    }

    public void EndSurvival(Score?[] changes)
    {
        if (!profile.IsOn)
            return;

        double secondsToJudgeOne = SecondsOfPhase / changes.Length;
        foreach (var (child, change) in changes.Index())
        {
            if (operatorOfChild[child] is not { } name)
                continue;

            var work = Tally.OneCall(secondsOfChild[child], isAccepted: change is not null, gain: -change?.Cost ?? 0);
            profile.Add(name, work);
            profile.Add("survival", work with { Seconds = secondsToJudgeOne, Gain = null });
        }
    }
}
