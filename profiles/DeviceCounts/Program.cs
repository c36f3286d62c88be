// Runs a few steps of one task on Oclgrind, twenty to a launch, and compares the result with the CPU's.
// Arguments: INSTANCE fast|paper STEPS. The task is a quarter of a plan that the CPU has annealed, or for the paper a whole plan.
using GgaFast;
using GgaFast.Formats;
using GgaFast.Gpu;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators.Planning;
using GgaFast.Population;
using GgaFast.Randomness;
using GgaFast.Routing;
using ILGPU;
using ILGPU.Runtime.OpenCL;

Problem model = ProblemFile.Read(args[0]).Problem;
bool swaps = args[1] == "paper";
int steps = int.Parse(args[2], null);

var problem = new SearchProblem(model, Objective.Distance);
var plan = new PlanBuilder();
problem.Repair(Solver.Solve(model, new() { Generations = 5 }).Plan, plan);
var island = new Island(problem, number: 0, size: 1);
island.Store(0, plan.View);

using var cpu = new CpuBackend(problem, threads: 1, VectorWidths.Widest);
using GpuProcessor oclgrind = OpenOclgrind();
using IBackend device = oclgrind.OpenBackend(problem, threads: 1);
bool agree = Run(cpu).SequenceEqual(Run(device));
Console.WriteLine(agree ? "equal to the CPU" : "differs from the CPU");
return agree ? 0 : 1;

int[] Run(IBackend backend)
{
    var planner = new TaskPlanner(island, backend);
    var random = new RandomStream(1);
    planner.BeginGeneration();
    RouteGroups.Split(planner, 0, plan.View, groups: swaps ? 1 : 4, ref random);
    MutationTask task = planner.Tasks[0];
    planner.Configure(task, swaps ? TaskMode.Swap : TaskMode.Anneal, steps, hot: 0.3, cold: 0.3, random);
    task.Rounds = steps;
    task.HasVehicleGenes = true;
    backend.Mutate([task], Deadline.None);
    return [task.Moves, task.Accepted, .. task.Output.View.Visits];
}

// Oclgrind lacks the generic address space, which its build options make up for.
static GpuProcessor OpenOclgrind()
{
    var context = Context.Create(builder =>
        KernelCompiler.Settings(builder).OpenCL(device => device.PlatformName == "Oclgrind")
    );
    CLDevice device = context.GetCLDevice(0);
    typeof(CLCapabilityContext)
        .GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!
        .SetValue(device.Capabilities, true);
    return new(context, device, groupSize: SwapTeamMemory.MostLanes) { ShortestLaunch = 20, LongestLaunch = 20 };
}
