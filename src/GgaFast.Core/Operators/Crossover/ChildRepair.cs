using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Parameters;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;

namespace GgaFast.Operators.Crossover;

/// <summary>The repair of a child: a short, cool mutation around its seams, whose first step inserts the loose customers.</summary>
internal sealed class ChildRepair
{
    private readonly TaskPlanner planner;
    private readonly SearchProblem problem;
    private readonly Tuning tuning;

    public ChildRepair(TaskPlanner planner)
    {
        this.planner = planner;
        problem = planner.Problem;
        tuning = planner.Tuning;
        int bySize = (int)(tuning[ChildParameters.RepairStepsPerCustomer] * problem.Customers);
        Steps = Math.Min(
            Math.Max(bySize, tuning[ChildParameters.RepairFewestSteps]),
            tuning[ChildParameters.RepairMostSteps]
        );
        SeamNeighbours = tuning[ChildParameters.SeamNeighbours];
    }

    /// <summary>The steps that one child takes of the budget.</summary>
    public int Steps { get; }

    /// <summary>How many neighbours of each seam a crossed child has repaired.</summary>
    public int SeamNeighbours { get; }

    /// <summary>Writes the task that repairs the child at each seam and so many of its neighbours.</summary>
    public void Plan(MutationTask task, Offspring child, PlanView parent, int neighbours, RandomStream random)
    {
        child.WriteTask(parent, task, neighbours, tuning[ChildParameters.RepairRegion]);
        int missing = problem.MissingIn(task.Input.View);
        task.InsertsMissing = missing > 0;
        task.Strict = problem.MissingIn(task.Replaced.View) > 0;
        child.AddSpares(parent, task, planner.UsualSpares + (task.Strict ? missing : 0), ref random);

        int steps = tuning[ChildParameters.Repair] ? Steps : 1;
        double hot = tuning[problem.FewestVehiclesFirst ? ChildParameters.RepairFleetHot : ChildParameters.RepairHot];
        planner.Configure(task, TaskMode.Improve, steps, hot, tuning[ChildParameters.RepairCold], random);
    }
}
