using System.Text;
using GgaFast.Formats;
using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Text;
using GgaFast.Mutation;
using GgaFast.Population;
using GgaFast.Routing;

namespace GgaFast.Micro;

/// <summary>A generated problem of 1000 customers with two decent plans: the state that the hot code really meets.</summary>
internal sealed class Scene
{
    private static readonly Dictionary<string, Scene> Known = [];

    private Scene(RouteLength routes)
    {
        byte[] instance = Encoding.UTF8.GetBytes(Generator.Write(1000, 1, Spread.Mixed, routes));
        Problem model = ProblemReader.Read(Source.Of("scene", instance), new()).Problem;
        Problem = new(model, Objective.Distance);
        Problem.Repair(Solver.Solve(model, new() { Generations = 8, Seed = 1 }).Plan, Parent);
        Problem.Repair(Solver.Solve(model, new() { Generations = 8, Seed = 2 }).Plan, Mate);
    }

    public SearchProblem Problem { get; }

    public PlanBuilder Parent { get; } = new();

    public PlanBuilder Mate { get; } = new();

    public static Scene Of(string routes)
    {
        if (!Known.TryGetValue(routes, out Scene? scene))
            Known[routes] = scene = new(Enum.Parse<RouteLength>(routes, ignoreCase: true));
        return scene;
    }

    /// <summary>A task on the whole plan, at a temperature from the middle of a run.</summary>
    public MutationTask Task(TaskMode mode, int steps, ulong seed = 1)
    {
        double temperature = 0.3 * Problem.Score(Parent.View).Cost / Problem.Customers;
        var task = new MutationTask
        {
            Mode = mode,
            Steps = steps,
            Random = new(seed),
            Penalties = new(4096, 4096),
            FirstTemperature = temperature,
            LastTemperature = temperature,
        };
        task.Input.CopyFrom(Parent.View);
        return task;
    }
}
