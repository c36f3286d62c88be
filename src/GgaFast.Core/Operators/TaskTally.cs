using GgaFast.Mutation;
using GgaFast.Profiling;

namespace GgaFast.Operators;

/// <summary>Tasks as a profile counts them.</summary>
internal static class TaskTally
{
    /// <summary>Books tasks that have just run as calls of a mutation, which took <paramref name="gain"/> off their plans.</summary>
    public static void AddTasks(this SearchProfile profile, string name, IReadOnlyList<MutationTask> tasks, long gain)
    {
        if (!profile.IsOn || tasks.Count == 0)
            return;

        long steps = tasks.Sum(task => (long)task.Moves);
        long accepted = tasks.Sum(task => (long)task.Accepted);
        profile.Add(name, new(tasks.Count, steps * profile.SecondsPerStep, steps, accepted, gain));
    }
}
