using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Crossover;

/// <summary>
/// The repair of a child: a short, cool mutation around its seams, whose first step inserts the loose customers. It shows which children
/// deserve a longer one.
/// </summary>
internal sealed class ChildRepair(TaskPlanner planner)
{
    private readonly SearchProblem problem = planner.Problem;
    private readonly Tuning tuning = planner.Tuning;

    /// <summary>How many neighbours of each seam a crossed child has repaired.</summary>
    public int SeamNeighbours { get; } = planner.Tuning[ChildParameters.SeamNeighbours];

    /// <summary>Writes the task that repairs the child at each seam and so many of its neighbours.</summary>
    public void Plan(MutationTask task, Offspring child, PlanView parent, int neighbours, RandomStream random)
    {
        child.WriteTask(parent, task, neighbours, tuning[ChildParameters.RepairRegion]);
        int missing = problem.MissingIn(task.Input.View);
        task.InsertsMissing = missing > 0;
        task.Strict = problem.MissingIn(task.Replaced.View) > 0;
        child.AddSpares(parent, task, planner.UsualSpares + (task.Strict ? missing : 0), ref random);

        int byFocus = problem.Tuned(ChildParameters.RepairStepsPerFocus) * task.Focus.Count;
        int atLeast = Math.Max(byFocus, tuning[ChildParameters.RepairFewestSteps]);
        int steps = Math.Min(atLeast, tuning[ChildParameters.RepairMostSteps]);
        Configure(task, tuning[ChildParameters.Repair] ? steps : 1, random);
    }

    /// <summary>Makes a repair that has ended start again from its result, with more steps.</summary>
    public void Prolong(MutationTask task)
    {
        var free = new int[problem.Kinds];
        foreach (int kind in task.Input.View.Kinds)
            free[kind]++;
        foreach (int kind in task.Output.View.Kinds)
            free[kind]--;

        task.Input.CopyFrom(task.Output.View);
        foreach (var (kind, count) in free.Index())
        {
            for (int spare = 0; spare < count; spare++)
                task.Input.AddSpareRoute(kind);
        }

        task.InsertsMissing = false;
        task.ClearCounts();
        Configure(task, (int)(task.Steps * tuning[ChildParameters.RaceGrowth]), task.Random.Fork(1));
    }

    private void Configure(MutationTask task, int steps, RandomStream random)
    {
        double hot = tuning[problem.FewestVehiclesFirst ? ChildParameters.RepairFleetHot : ChildParameters.RepairHot];
        planner.Configure(task, TaskMode.Improve, steps, hot, tuning[ChildParameters.RepairCold], random);
    }
}
