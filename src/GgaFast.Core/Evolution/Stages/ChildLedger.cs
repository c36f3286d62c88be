using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Profiling;

namespace GgaFast.Evolution.Stages;

/// <summary>Books a generation of recombination in the profile. Each child's time and gain go to the operator that made it.</summary>
internal sealed class ChildLedger(SearchProfile profile)
{
    private string?[] operatorOfChild = [];
    private double phaseBegan;
    private double secondsToCrossOne;

    private double SecondsOfPhase => profile.Clock - phaseBegan;

    public void BeginPhase() => phaseBegan = profile.Clock;

    public void EndSelection() => profile.Add("selection", new(Calls: 1, SecondsOfPhase));

    /// <summary>Crossing takes a hundredth of a child's time, so all children count as equal in that.</summary>
    public void EndCrossover(string?[] operators)
    {
        operatorOfChild = operators;
        secondsToCrossOne = SecondsOfPhase / operators.Length;
    }

    public void EndSurvival(IReadOnlyList<MutationTask> children, Score?[] changes)
    {
        if (!profile.IsOn)
            return;

        double secondsToJudgeOne = SecondsOfPhase / children.Count;
        foreach (var (child, change) in changes.Index())
        {
            if (operatorOfChild[child] is not { } name)
                continue;

            double seconds = secondsToCrossOne + (children[child].Moves * profile.SecondsPerStep);
            var work = Tally.OneCall(seconds, isAccepted: change is not null, gain: -change?.Cost ?? 0);
            profile.Add(name, work);
            profile.Add("survival", work with { Seconds = secondsToJudgeOne, Gain = null });
        }
    }
}
