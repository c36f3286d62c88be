using System.Runtime.CompilerServices;
using GgaFast.Routing;
using GgaFast.Routing.Planes;

namespace GgaFast.Mutation.Steps;

/// <summary>Reads what a task has made out of its memory.</summary>
internal static class StepResult
{
    public static void Read(
        in TaskLayout layout,
        in StepTables tables,
        in RouteTables routes,
        MutationTask task,
        SearchProblem problem
    )
    {
        var header = new StepHeader(layout.Memory);
        task.Moves = header[Setting.Step];
        task.Accepted = header[Setting.Accepted];
        task.Penalties = new(header[WideSetting.OverloadPenalty], header[WideSetting.LatenessPenalty]);
        task.Tallies = task.IsProfiled ? StepTally.Read(tables.Tallies) : [];
        task.Succeeded = (ResultPlace)header[Setting.Result] != ResultPlace.Nowhere;
        task.Output.Clear();
        if (!task.Succeeded)
            return;

        ReadPlan(layout, tables, task, problem);
        if (task.Mode != TaskMode.MinimiseRoutes)
            return;
        for (int customer = 0; customer < layout[TaskShape.Customers]; customer++)
            task.Absences[tables.Node[customer]] = routes.Weight[customer];
    }

    /// <summary>Counts each route's customers, so that a place tells where in one list of all visits its customer stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadPlan(in TaskLayout layout, in StepTables tables, MutationTask task, SearchProblem problem)
    {
        int customers = layout[TaskShape.Customers];
        var starts = new int[layout[TaskShape.Routes] + 1];
        for (int customer = 0; customer < customers; customer++)
        {
            if (tables.Result[customer] == Places.Unserved)
                task.Output.Unserved.Add(tables.Node[customer]);
            else
                starts[Places.Route(tables.Result[customer]) + 1]++;
        }

        for (int route = 1; route < starts.Length; route++)
            starts[route] += starts[route - 1];

        var visits = new int[starts[^1]];
        for (int customer = 0; customer < customers; customer++)
        {
            int place = tables.Result[customer];
            if (place != Places.Unserved)
                visits[starts[Places.Route(place)] + Places.Position(place) - 1] = tables.Node[customer];
        }

        for (int route = 0; route < starts.Length - 1; route++)
            task.Output.AddRoute(
                tables.Node[tables.Depots[route]] - problem.Customers,
                visits.AsSpan(starts[route]..starts[route + 1])
            );
    }
}
