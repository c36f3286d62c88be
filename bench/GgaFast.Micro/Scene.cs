using System.Text;
using GgaFast.Formats;
using GgaFast.Formats.Benchmarks;
using GgaFast.Formats.Text;
using GgaFast.Population;
using GgaFast.Tables;
using GgaFast.Tasks;

namespace GgaFast.Micro;

/// <summary>A generated problem of 1000 customers with two decent plans: the state that the hot code really meets.</summary>
internal sealed class Scene
{
    private static readonly Dictionary<string, Scene> Known = [];

    private Scene(RouteLength routes)
    {
        Problem problem = ProblemFile.Read(Source.Of("scene", Encoding.UTF8.GetBytes(Generator.Write(1000, 1, Layout.Mixed, routes))), new()).Problem;
        Tables = new(problem, Objective.Distance);
        Tables.Repair(Solver.Solve(problem, new() { Generations = 8, Seed = 1 }).Plan, Mother);
        Tables.Repair(Solver.Solve(problem, new() { Generations = 8, Seed = 2 }).Plan, Father);
    }

    public SearchTables Tables { get; }

    public Draft Mother { get; } = new();

    public Draft Father { get; } = new();

    public static Scene Of(string routes) => Known.TryGetValue(routes, out Scene? scene) ? scene : Known[routes] = new(Enum.Parse<RouteLength>(routes, ignoreCase: true));

    /// <summary>A task on the whole plan, at a temperature from the middle of a run.</summary>
    public MutationTask Task(TaskMode mode, int steps, ulong seed = 1)
    {
        double temperature = 0.3 * Tables.Score(Mother.View).Cost / Tables.Customers;
        var task = new MutationTask { Mode = mode, Steps = steps, Random = new(seed), Penalties = new(4096, 4096), FirstTemperature = temperature, LastTemperature = temperature };
        task.Input.CopyFrom(Mother.View);
        return task;
    }

    public Workspace Load(MutationTask task)
    {
        var workspace = new Workspace(Tables);
        workspace.Load(task);
        workspace.LoadMatrices();
        return workspace;
    }
}
