// The samples of docs/library.md. Run one from the repository's folder: dotnet run --project samples/library -- table
using GgaFast;
using GgaFast.Formats;
using GgaFast.Gpu;
using GgaFast.Mpi;

Dictionary<string, Action> samples = new()
{
    ["code"] = InCode,
    ["table"] = Table,
    ["memory"] = InMemory,
    ["checkpoint"] = Checkpoint,
    ["gpu"] = OnGpu,
    ["mpi"] = OverMpi,
};
if (args is not [var name] || !samples.TryGetValue(name, out Action? sample))
{
    Console.Error.WriteLine($"Name a sample: {string.Join(", ", samples.Keys)}.");
    return 2;
}

sample();
return 0;

static void InCode()
{
    var travel = Travel.Euclidean([new(0, 0), new(3, 4), new(6, 8), new(-5, 0)]);
    Customer[] customers = [new("a", 1) { Demand = [4] }, new("b", 2) { Demand = [5] }, new("c", 3) { Demand = [7] }];
    var problem = new Problem(travel, customers, [new VehicleType("van") { Capacity = [10] }]);
    PlanReport best = Solver.Solve(problem, new() { TimeLimit = TimeSpan.FromSeconds(1) });
    Console.WriteLine($"{best.Vehicles} vehicles drive {best.Distance}");
}

static void Table()
{
    var day = ProblemFile.Load("samples/stops.csv", new() { Fleet = "samples/fleet.csv", Speed = 25 });
    PlanReport best = Solver.Solve(day.Problem, new() { Generations = 20 });
    day.Write("day.html", best);
    Console.WriteLine($"{best.Unserved.Count} of {day.Problem.Customers.Count} stops are left out");
}

static void InMemory()
{
    var day = ProblemFile.Parse("id,x,y\ndepot,0,0\na,0,3\nb,4,0\nc,4,3");
    Plan mine = Plan.FromIds(day.Problem, ("vehicle", ["a", "b", "c"]));
    PlanReport best = day.Solve(new() { InitialPlan = mine });
    Console.WriteLine($"{best.Summary?.Reason}: {day.Format(best, PlanFormat.Sol)}");
}

static void Checkpoint()
{
    Problem problem = ProblemFile.Read("samples/mixed-1000.txt").Problem;
    var options = new SolveOptions { Generations = 5, Checkpoint = new CheckpointFile("run.checkpoint") };
    PlanReport first = Solver.Solve(problem, options);
    PlanReport resumed = Solver.Solve(problem, options with { Generations = 15 });
    Console.WriteLine($"ten more generations gain: {resumed.Cost < first.Cost}");
}

static void OnGpu()
{
    var travel = Travel.Euclidean([new(0, 0), new(0, 3), new(4, 0), new(4, 3)]);
    var problem = new Problem(travel, [new("a", 1), new("b", 2), new("c", 3)], [new("van")]);
    GpuKind kind = GpuProcessor.List(GpuKind.Cuda).Count > 0 ? GpuKind.Cuda : GpuKind.Emulator;
    using var gpu = GpuProcessor.Open(kind, device: 0);
    PlanReport best = Solver.Solve(problem, new() { Generations = 1, Processor = gpu });
    Console.WriteLine($"{best.Distance} on {gpu.Description}");
}

static void OverMpi()
{
    MpiSolver.Run(solver =>
    {
        Problem problem = ProblemFile.Read("samples/mixed-1000.txt").Problem;
        PlanReport best = solver.Solve(problem, new() { Generations = 3 });
        Console.WriteLine($"{solver.Ranks} ranks found a plan of cost {best.Cost}");
    });
}
