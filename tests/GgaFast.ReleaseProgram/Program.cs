// A user's program, written against release 98ddeda. It must compile and print expected.txt with every later release,
// so never change it. Its arguments are the folder of fixtures and a folder to write to.
using GgaFast;
using GgaFast.Formats;

var travel = Travel.Euclidean([new Point(0, 0), new(3, 4), new(6, 8), new(-5, 0)], Rounding.Dimacs, speed: 1);
Customer[] customers =
[
    new("a", 1) { Name = "Bakery", Demand = [4], Window = new TimeWindow(0, 10), ServiceTime = 1, Skills = ["cold"] },
    new("b", 2) { Demand = [5], Priority = 3 },
    new("c", 3) { Demand = [70], Prize = 2 },
];
var van = new VehicleType("van")
{
    Count = 2, Capacity = [10], Start = 0, End = 0, Shift = TimeWindow.Always, Skills = ["cold"],
    FixedCost = 7, CostPerDistance = 2, CostPerTravelTime = 1, MaxDuration = 90, MaxDistance = 80,
};
var problem = new Problem(travel, customers, [van]);
var options = new SolveOptions
{
    Generations = 5, TimeLimit = TimeSpan.FromMinutes(1), Objective = Objective.Fleet, Algorithm = Algorithm.Fast,
    Threads = 1, Seed = 4, Islands = 2, InitialPlan = new Plan([new Route([0]), new Route([1], vehicleType: 0)]),
};
var watcher = new Watcher();
PlanReport best = Solver.Solve(problem, options, watcher, CancellationToken.None);
Console.WriteLine($"{best.Feasible} {best.Vehicles} {best.Distance} {best.Cost} {watcher.Last?.Best.Cost} {watcher.Last?.Fraction}");
RouteSchedule route = best.Routes[0];
Console.WriteLine($"{route.VehicleType} {route.Departure} {route.End} {route.TravelTime} {route.Load[0]}");
foreach (Visit visit in route.Visits)
    Console.WriteLine($"{visit.Customer} {visit.Arrival} {visit.Wait} {visit.Start} {visit.Departure} {visit.Load[0]}");
Console.WriteLine($"{best.Unserved[0].Customer} {best.Unserved[0].Reason}");

Violation late = Verifier.Verify(problem, new([new([1, 0])])).Violations[0];
Console.WriteLine($"{late.Kind} {late.Route} {late.Customer} {late.Amount}");
Console.WriteLine(Travel.FromMatrices(new double[,] { { 0, 2 }, { 3, 0 } }).Duration(1, 0));
Console.WriteLine(Math.Round(Travel.GreatCircle([new(0, 0), new(0, 1)], 1).Distance(0, 1)));

var file = ProblemFile.Read(Path.Combine(args[0], "problem-v1.json"), null);
PlanReport stored = Verifier.Verify(file.Problem, file.ReadPlan(Path.Combine(args[0], "plan-v1.csv")));
file.Write(Path.Combine(args[1], "plan.sol"), stored);
Console.Write(File.ReadAllText(Path.Combine(args[1], "plan.sol")));
try
{
    ProblemFile.Read(Path.Combine(args[1], "absent"), Rounding.Round);
}
catch (InputException)
{
    Console.WriteLine("refused");
}

internal sealed class Watcher : IProgress<SolveProgress>
{
    public SolveProgress? Last { get; private set; }

    public void Report(SolveProgress value) => Last = value;
}
