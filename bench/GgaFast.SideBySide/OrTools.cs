using System.Diagnostics;
using GgaFast.Formats;
using GgaFast.Routing;
using Google.OrTools.ConstraintSolver;
using Google.Protobuf.WellKnownTypes;

namespace GgaFast.SideBySide;

/// <summary>
/// Google OR-Tools on a problem with one depot and one vehicle type, under guided local search. Cached callbacks and a start by
/// insertion are the set-up with which it finds a plan for 1000 customers soonest. It takes no seed, so copies differ in their start.
/// </summary>
internal static class OrTools
{
    public const string Command = "or-tools";

    public static int Solve(string instance, double seconds, int seed, string output, Rounding rounding)
    {
        var file = ProblemFile.Read(instance, rounding);
        Problem problem = file.Problem;
        bool isPlain =
            new SearchProblem(problem, Objective.Distance).IsPlain
            && problem.Customers.All(customer => customer.Prize is null);
        if (!isPlain || problem.VehicleTypes is not [{ Start: 0, End: 0 } type])
            throw new InputException(
                $"{instance}: the OR-Tools model here takes one depot, one vehicle type, windows and one capacity"
            );
        double scale = rounding == Rounding.Exact ? 1000 : 10;
        long Up(double value) => (long)Math.Ceiling((Math.Min(value, 1e10) * scale) - 1e-6);
        long Down(double value) => (long)Math.Floor((Math.Min(value, 1e10) * scale) + 1e-6);

        Customer[] nodes = [new("depot", 0) { Window = type.Shift }, .. problem.Customers];
        int vehicles = Math.Min(type.Count ?? int.MaxValue, problem.Customers.Count);
        using var manager = new RoutingIndexManager(nodes.Length, vehicles, 0);
        RoutingModelParameters caching = operations_research_constraint_solver.DefaultRoutingModelParameters();
        caching.MaxCallbackCacheSize = nodes.Length + (2 * vehicles);
        caching.ReduceVehicleCostModel = true;
        using var model = new RoutingModel(manager, caching);
        Customer[] at =
        [
            .. Enumerable.Range(0, manager.GetNumberOfIndices()).Select(index => nodes[manager.IndexToNode(index)]),
        ];
        long Distance(long from, long to) => Up(problem.Travel.Distance(at[from].Location, at[to].Location));
        long Time(long from, long to) =>
            Up(at[from].ServiceTime + problem.Travel.Duration(at[from].Location, at[to].Location));
        long horizon = Down(type.Shift.End);
        model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitCallback(Distance));
        model.AddDimension(
            model.RegisterUnaryTransitCallback(from => Up(at[from].DemandIn(0))),
            0,
            Down(type.CapacityIn(0)),
            true,
            "load"
        );
        model.AddDimension(model.RegisterTransitCallback(Time), horizon, horizon, false, "time");
        foreach (var (index, node) in at.Index())
            model
                .GetMutableDimension("time")
                .CumulVar(index)
                .SetRange(Up(node.Window.Start), Down(Math.Min(node.Window.End, type.Shift.End)));

        RoutingSearchParameters search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy =
            seed % 2 == 1
                ? FirstSolutionStrategy.Types.Value.ParallelCheapestInsertion
                : FirstSolutionStrategy.Types.Value.LocalCheapestInsertion;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        using var process = Process.GetCurrentProcess();
        search.TimeLimit = Duration.FromTimeSpan(
            TimeSpan.FromSeconds(Math.Max(0.1, seconds - (DateTime.Now - process.StartTime).TotalSeconds))
        );
        if (model.SolveWithParameters(search) is not { } found)
            return 1;
        IEnumerable<int> Visits(int vehicle)
        {
            for (
                long index = found.Value(model.NextVar(model.Start(vehicle)));
                !model.IsEnd(index);
                index = found.Value(model.NextVar(index))
            )
                yield return manager.IndexToNode(index) - 1;
        }

        file.Write(
            output,
            Verifier.Verify(problem, new(Enumerable.Range(0, vehicles).Select(vehicle => new Route(Visits(vehicle)))))
        );
        return 0;
    }
}
