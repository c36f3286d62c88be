using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Steps;
using GgaFast.Routing.Planes;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>One team takes the steps of one task. It runs the CPU's own step, with a thread for each lane.</summary>
internal static class StepKernel
{
    /// <param name="memory">That of all tasks, and their matrices.</param>
    /// <param name="places">Where each task is.</param>
    /// <param name="finished">Set for each task that needs no further launch.</param>
    /// <param name="round">What this launch is to do.</param>
    public static void Run<TTeam, TRules>(
        ArrayView<int> memory,
        ArrayView<TaskPlace> places,
        ArrayView<int> finished,
        Round round
    )
        where TTeam : struct, ITeam
        where TRules : struct, ITaskRule<TeamLanes<TTeam>>
    {
        if (TTeam.Task >= round.Tasks)
            return;

        TaskPlace place = places[TTeam.Task];
        Ints all = WindowOn(memory);
        Step<TeamLanes<TTeam>, TRules> step = default;
        step.Open(all.From(place.Memory), all.From(place.Matrices));
        if (round.Resumes == 0)
            step.Start();
        for (int left = round.Steps; left > 0 && !step.IsDone; left--)
            step.Take();

        step.Suspend();
        int isDone = step.IsDone ? 1 : 0;
        if (TTeam.IsWriter)
            finished[TTeam.Task] = isDone;
    }

    /// <summary>A device's memory never moves, so the address stays good.</summary>
    private static unsafe Ints WindowOn(ArrayView<int> memory)
    {
        fixed (int* first = &memory[0])
            return new(first, memory.IntLength);
    }
}
