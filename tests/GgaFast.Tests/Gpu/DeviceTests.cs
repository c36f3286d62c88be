using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using GgaFast.Evolution.Fast;
using GgaFast.Gpu;
using GgaFast.Mutation;
using GgaFast.Operators.Planning;
using GgaFast.Routing;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GgaFast.Tests.Gpu;

public partial class DeviceTests
{
    [Theory]
    [InlineData(Algorithm.Fast, 1, 0)]
    [InlineData(Algorithm.Fast, 2, 5)]
    [InlineData(Algorithm.Fast, 4, 8)]
    [InlineData(Algorithm.Paper, 3, 0)]
    [InlineData(Algorithm.Paper, 16, 5)]
    public void The_emulator_gives_the_plan_of_the_CPU_even_when_suspended_often(
        Algorithm algorithm,
        int groupSize,
        int mixedSeed
    )
    {
        using GpuProcessor device = new(Emulator(groupSize, out Device cpu), cpu, groupSize) { LongestLaunch = 23 };
        int customers = algorithm == Algorithm.Paper ? 24 : 7;
        AssertSamePlan(
            mixedSeed == 0 ? Problems.Generated(customers) : Problems.Mixed(customers, mixedSeed),
            new() { Algorithm = algorithm, Generations = 1 },
            device
        );
    }

    [Theory]
    [InlineData(Algorithm.Fast, 7)]
    [InlineData(Algorithm.Paper, 24)]
    public void A_group_of_one_warp_reduces_by_shuffles_and_gives_the_plan_of_the_CPU(
        Algorithm algorithm,
        int customers
    )
    {
        var warpsOfFour = new CPUDevice(4, 2, 1);
        var context = Context.Create(builder => KernelCompiler.Settings(builder).CPU(warpsOfFour));
        using GpuProcessor device = new(context, warpsOfFour, groupSize: 4);
        Assert.True(device.Shuffles);
        AssertSamePlan(Problems.Generated(customers), new() { Algorithm = algorithm, Generations = 1 }, device);
    }

    [SkippableFact]
    public void OpenCL_gives_the_plan_of_the_CPU()
    {
        using GpuProcessor device = Pocl();
        var kernel = (CLCompiledKernel)
            KernelCompiler.Compile(
                device.Accelerator.GetBackend(),
                KernelCompiler.MutationKernelFor(Tiny.Line(1).ForSearch(), swaps: true)
            );
        string[] barriers =
        [
            .. kernel.Source.Split('\n').Where(line => line.Contains("barrier", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(barriers);
        Assert.All(barriers, line => Assert.Contains("CLK_LOCAL_MEM_FENCE", line, StringComparison.Ordinal));
        AssertSamePlan(Problems.Generated(1000), new() { Generations = 2 }, device);
        AssertSamePlan(Problems.Generated(1000), new() { Generations = 1, Algorithm = Algorithm.Paper }, device);
        AssertSamePlan(Problems.Generated(100), new() { Generations = 3, Objective = Objective.Fleet }, device);
        foreach (int seed in Enumerable.Range(0, 6))
            AssertSamePlan(WithEveryRule(Problems.Mixed(30, seed)), new() { Generations = 3 }, device);
    }

    [SkippableFact]
    public void OpenCL_builds_and_anneals_a_cohort()
    {
        using GpuProcessor device = Pocl();
        SearchProblem problem = Problems.Generated(400).ForSearch();
        using IBackend backend = device.OpenBackend(problem, threads: 1);
        var idle = new IdleDevice(TasksAtOnce: 6, StepsPerSecond: 20_000, Start: _ => { });
        Mutant[] individuals = new DeviceCohort(problem, idle, seconds: 0.3).Anneal(backend, new(1), Deadline.None);
        Assert.Equal(3, individuals.Length);
        Assert.All(individuals, each => Problems.AssertFeasiblePermutation(problem, each.Plan.View));
        Assert.All(individuals, each => Assert.Equal(0, each.Score.Missing));
    }

    [Fact]
    public void Every_kernel_compiles_to_PTX()
    {
        using var context = Context.Create(builder => KernelCompiler.Settings(builder));
        List<MethodInfo> kernels = [typeof(MatrixKernel).GetMethod(nameof(MatrixKernel.Run))!];
        foreach (SearchProblem problem in new[] { Tiny.Line(2).ForSearch(), WithEveryRule(Tiny.Line(2)).ForSearch() })
            kernels.AddRange(
                KernelCompiler.MutationKernelFor(problem, swaps: false, shuffles: true),
                KernelCompiler.MutationKernelFor(problem, swaps: false, inSharedMemory: true, shuffles: true),
                KernelCompiler.MutationKernelFor(problem, swaps: true, shuffles: true)
            );
        foreach (
            var (architecture, isa) in new[]
            {
                (CudaArchitecture.SM_70, CudaInstructionSet.ISA_64),
                (CudaArchitecture.SM_80, CudaInstructionSet.ISA_80),
            }
        )
        {
            using var backend = new PTXBackend(
                context,
                new CudaCapabilityContext(architecture),
                architecture,
                isa,
                null
            );
            foreach (MethodInfo kernel in kernels)
            {
                string ptx = ((PTXCompiledKernel)KernelCompiler.Compile(backend, kernel)).PTXAssembly;
                Assert.Contains($".target sm_{architecture.Major}{architecture.Minor}", ptx, StringComparison.Ordinal);
                Assert.Equal(kernel != kernels[0], ptx.Contains("bar.sync", StringComparison.Ordinal));
                Assert.Equal(kernel != kernels[0], ptx.Contains("shfl.sync.bfly", StringComparison.Ordinal));
                Assert.Equal(kernel != kernels[0], ptx.Contains("min.s64", StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public void A_problem_too_large_for_the_device_is_refused_and_a_tight_one_runs_in_batches()
    {
        using GpuProcessor small = new(Emulator(2, out Device cpu), cpu, 2) { MemoryBytes = 100_000 };
        var refusal = Assert.Throws<MissingComponentException>(() =>
            Solver.Solve(Problems.Generated(200), new() { Processor = small })
        );
        Assert.Contains("too large", refusal.Message, StringComparison.Ordinal);
        AssertSamePlan(Problems.Generated(24), new() { Algorithm = Algorithm.Paper, Generations = 1 }, small);
    }

    [SkippableTheory]
    [InlineData("fast", false)]
    [InlineData("fast", true)]
    [InlineData("paper", false)]
    public void Oclgrind_finds_no_race_and_no_invalid_access(string algorithm, bool hasRules)
    {
        using var scratch = new Scratch();
        string instance = hasRules
            ? scratch.Write("day.json", JsonWithEveryRule())
            : scratch.Write("day.txt", Tool.Run("generate", "--customers", "100").Success);
        string[] checks = [Tool.Need("oclgrind"), "--data-races", "--uniform-writes", "--log", scratch["log"]];
        string[] build =
        [
            "--local-mem-size",
            "49152",
            "--build-options",
            "-cl-std=CL2.0 -D__generic=__global -cl-opt-disable",
        ];
        Outcome run = Tool.Spawn([
            .. checks,
            .. build,
            .. Tool.Built("GgaFast.DeviceCounts"),
            instance,
            algorithm,
            "25",
        ]);
        Assert.Equal("equal to the CPU\n", run.Success);
        Assert.Empty(File.ReadAllText(scratch["log"]));
    }

    [SkippableFact]
    public void A_driver_is_found_by_its_name_with_a_version()
    {
        Skip.IfNot(File.Exists("/etc/OpenCL/vendors/pocl.icd"), "No OpenCL driver is installed.");
        Assert.Equal(NativeLibrary.Load("libOpenCL.so.1"), Drivers.Load("OpenCL"));
        Assert.Equal(0, Drivers.Load("cublas"));
    }

    [Fact]
    public void Intels_execution_units_are_not_taken_for_multiprocessors() =>
        Assert.Equal(GpuProcessor.GroupsOnCard(12, isIntel: false), GpuProcessor.GroupsOnCard(96, isIntel: true));

    [Fact]
    public void An_absent_device_is_refused() =>
        Assert.Contains(
            "cuda device",
            Tool.Run("solve", Files.Sample("mixed-1000.txt"), "--backend", "cuda", "--device", "99").Refusal,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(GpuKind.Cuda)]
    [InlineData(GpuKind.OpenCL)]
    public void The_emulator_never_stands_in_for_a_card(GpuKind kind) =>
        Assert.DoesNotContain(GpuProcessor.List(GpuKind.Emulator)[0], GpuProcessor.List(kind));

    /// <summary>Each mix of rules is a kernel of its own, and compiling one takes seconds.</summary>
    private static Problem WithEveryRule(Problem problem)
    {
        Customer special = problem.Customers[0] with
        {
            Id = "special",
            Demand = [1, 1],
            Skills = ["crane"],
            Window = TimeWindow.Always,
        };
        var lorry = new VehicleType("lorry")
        {
            Count = 1,
            Capacity = [20, 20],
            Skills = ["crane"],
            FixedCost = 9,
            MaxDistance = 200,
            MaxDuration = 300,
        };
        return new(problem.Travel, [.. problem.Customers, special], [.. problem.VehicleTypes, lorry]);
    }

    /// <summary>Its routes are short, so that a quarter of the plan still has several for the lanes to cut at once.</summary>
    private static string JsonWithEveryRule()
    {
        IEnumerable<int> numbers = Enumerable.Range(1, 80);
        var problem = new
        {
            format = "ggafast-problem",
            version = 1,
            locations = numbers
                .Prepend(0)
                .Select(each => new
                {
                    id = $"{each}",
                    x = each * 37 % 50,
                    y = each * 23 % 61,
                }),
            customers = numbers.Select(each => new
            {
                id = $"{each}",
                demand = (int[])[1 + (each % 3), 1 + (each % 2)],
                window = (int[])[each, each + 200],
                skills = each % 7 == 0 ? ["crane"] : Array.Empty<string>(),
            }),
            vehicleTypes = (object[])
                [
                    new
                    {
                        id = "van",
                        start = "0",
                        capacity = (int[])[10, 7],
                        maxDuration = 300,
                    },
                    new
                    {
                        id = "lorry",
                        start = "0",
                        capacity = (int[])[12, 8],
                        skills = (string[])["crane"],
                        costPerDistance = 1.5,
                        maxDistance = 250,
                    },
                ],
        };
        return JsonSerializer.Serialize(problem);
    }

    private static void AssertSamePlan(Problem problem, SolveOptions options, GpuProcessor device)
    {
        if (options.Algorithm == Algorithm.Paper)
            options = options.With("paper.population=4 paper.rounds=20");
        SearchResult cpu = Problems.Run(problem, options);
        SearchResult gpu = Problems.Run(problem, options with { Processor = device });
        Assert.Equal(
            (Problems.Spell(cpu.Report), cpu.Statistics.Moves, cpu.Statistics.Accepted),
            (Problems.Spell(gpu.Report), gpu.Statistics.Moves, gpu.Statistics.Accepted)
        );
        Assert.True(gpu.Statistics.Moves > 0);
        Assert.Empty(gpu.Report.Notes);
    }

    private static Context Emulator(int groupSize, out Device device)
    {
        var cpu = new CPUDevice(2, (groupSize + 1) / 2, 1);
        device = cpu;
        return Context.Create(builder => KernelCompiler.Settings(builder).CPU(cpu));
    }

    /// <summary>PoCL 3.1 lacks the generic address space. Every pointer in these kernels is global, so it may stand in.</summary>
    private static GpuProcessor Pocl()
    {
        Skip.IfNot(
            OperatingSystem.IsLinux() && File.Exists("/etc/OpenCL/vendors/pocl.icd"),
            "PoCL is not installed (pocl-opencl-icd and ocl-icd-opencl-dev)."
        );
        Assert.Equal(0, SetNativeVariable("POCL_EXTRA_BUILD_FLAGS", "-D__generic=__global", 1));
        var context = Context.Create(builder =>
            KernelCompiler
                .Settings(builder)
                .OpenCL(device => device.PlatformName.Contains("Portable", StringComparison.Ordinal))
        );
        CLDevice device = context.GetCLDevice(0);
        typeof(CLCapabilityContext)
            .GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!
            .SetValue(device.Capabilities, true);
        return new(context, device, TeamMemory.MostLanes);
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);
}
