using GgaFast.Kernels.Simd;
using GgaFast.Routing;
using GgaFast.Routing.State;

namespace GgaFast.Mutation;

/// <summary>Reads what a task has made out of its arena.</summary>
internal static class TaskResult
{
    public static void Read(Ints arena, MutationTask task, SearchProblem problem)
    {
        task.Moves = arena.Read(Entry.Step);
        task.Accepted = arena.Read(Entry.Accepted);
        task.Succeeded = true;
        task.Output.Clear();

        var layout = new Layout<Ints>(arena);
        Routes<Ints> routes = default;
        routes.Claim(ref layout);
        Ints next = arena.Plane(TaskPlane.Result);
        Ints node = arena.Plane(TaskPlane.Node);
        for (int route = routes.Customers; route < routes.Slots; route++)
        {
            for (int customer = next[route]; customer != route; customer = next[customer])
                task.Output.Visit(node[customer]);
            task.Output.EndRoute(kind: node[route] - problem.Customers);
        }

        for (int customer = next[routes.Unserved]; customer != routes.Unserved; customer = next[customer])
            task.Output.Unserved.Add(node[customer]);
    }
}
