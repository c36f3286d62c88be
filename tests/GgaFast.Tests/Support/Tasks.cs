using GgaFast.Evolution.Checkpoints;
using GgaFast.Evolution.Stages;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators;
using GgaFast.Operators.Paper;
using GgaFast.Operators.Planning;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;
using GgaFast.Segments;

namespace GgaFast.Tests.Support;

/// <summary>Runs single tasks and single generations.</summary>
internal static class Tasks
{
    /// <summary>A task at a temperature of zero.</summary>
    public static MutationTask On(PlanBuilder plan, TaskMode mode, int steps, int seed = 1)
    {
        var task = new MutationTask
        {
            Mode = mode,
            Steps = steps,
            Random = new((ulong)seed),
            Penalties = new(1 << 20, 1 << 14),
        };
        PlanView view = plan.View;
        for (int route = 0; route < view.RouteCount; route++)
        {
            Array.ForEach(view.Route(route).ToArray(), task.Input.Visit);
            task.Input.AddSpareRoute(view.Kinds[route]);
        }

        task.Input.Unserved.AddRange(view.Unserved);
        return task;
    }

    public static Workspace Load(SearchProblem problem, MutationTask task)
    {
        var workspace = new Workspace(problem);
        workspace.Load(task);
        workspace.Matrices.TryLoad(workspace.Nodes, Deadline.None);
        return workspace;
    }

    /// <summary>A back end of one thread, which starts no other and so need not be disposed.</summary>
    public static CpuBackend Backend(this SearchProblem problem) => new(problem, 1, VectorWidths.Widest);

    /// <summary>Runs the task, and spells its output.</summary>
    public static string Mutate(this SearchProblem problem, MutationTask task)
    {
        problem.Backend().Mutate([task], Deadline.None);
        return task.Succeeded ? problem.Spell(task.Output.View) : "failed";
    }

    /// <summary>Runs tasks of every mode on a rough plan, at a temperature that changes it, and spells all that each returns.</summary>
    public static string[] Outcomes(SearchProblem problem, IBackend backend, int tasks, int steps)
    {
        PlanBuilder start = ClusterStart.Build(problem, new(3));
        MutationTask Warm(int seed)
        {
            MutationTask task = On(start, (TaskMode)(seed % 3), steps, seed);
            task.Strict = task.InsertsMissing = problem.MissingIn(start.View) > 0;
            task.Absences = [.. problem.Weight];
            task.Penalties = new(2048, 2048);
            task.FirstTemperature = 0.3 * problem.Score(start.View).Cost / problem.Customers;
            task.LastTemperature = task.FirstTemperature / 10;
            return task;
        }

        MutationTask[] all = [.. Enumerable.Range(0, tasks).Select(Warm)];
        backend.Mutate(all, Deadline.None);
        Assert.Contains(all, task => task.Moves == steps);
        return Array.ConvertAll(all, task =>
            $"{task.Moves} {task.Accepted} {task.Penalties} {problem.Spell(task.Output.View)}"
        );
    }

    public static TaskPlanner Planner(this Island island) => new(island, island.Problem.Backend());

    /// <summary>Saves a part of the search, and restores another from the bytes that a checkpoint would hold.</summary>
    public static void CopyStateTo(this IStateful saved, IStateful restored) =>
        restored.Restore(StateCodec.Unpack(StateCodec.Pack(saved.State()), SegmentMessage.CurrentVersion));

    public static SavedState State(this IStateful part)
    {
        var state = new SavedState();
        part.Save(state);
        return state;
    }

    public static Generation Generation(double progress = 0, int number = 0) =>
        new(number, new RandomStream(7).Fork(number), progress, Steps: 600, TasksAtOnce: 2, StepsInBudget: 6000);

    /// <summary>Runs one generation of a stage; false if the stage is over.</summary>
    public static bool Run(this IStage stage, TaskPlanner planner, Generation generation)
    {
        planner.BeginGeneration();
        if (!stage.TrySelect(generation))
            return false;
        stage.PlanTasks(generation);
        for (IReadOnlyList<MutationTask> tasks = planner.Tasks; tasks.Count > 0; tasks = stage.PlanFurtherTasks())
            planner.Backend.Mutate(tasks, Deadline.None);
        stage.Replace(generation);
        return true;
    }

    /// <summary>A task that starts with every customer missing and every vehicle spare, and keeps to feasible plans.</summary>
    public static MutationTask FromNothing(SearchProblem problem, int steps, int seed)
    {
        var start = new PlanBuilder();
        start.Unserved.AddRange(Enumerable.Range(0, problem.Customers));
        for (int kind = 0; kind < problem.Kinds; kind++)
        {
            for (int vehicle = 0; vehicle < problem.Fleet.Counts[kind]; vehicle++)
                start.AddSpareRoute(kind);
        }

        MutationTask task = On(start, TaskMode.Improve, steps, seed);
        task.Strict = true;
        task.FirstTemperature = 20 / problem.Scales.CostStep;
        task.LastTemperature = 1 / problem.Scales.CostStep;
        return task;
    }
}
