using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;
using GgaFast.Gpu;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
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
    [InlineData(3, 0)]
    [InlineData(16, 5)]
    public void The_emulator_gives_the_swaps_of_the_CPU_even_when_suspended_often(int groupSize, int mixedSeed)
    {
        using GpuProcessor device = new(Emulator(warps: 1, out Device cpu), cpu, groupSize) { LongestLaunch = 23 };
        Assert.Equal(groupSize == 16, device.Shuffles);
        AssertSamePlan(
            mixedSeed == 0 ? Problems.Generated(24) : Problems.Mixed(24, mixedSeed),
            new() { Algorithm = Algorithm.Paper, Generations = 1 },
            device
        );
    }

    /// <summary>Three tasks fill one group and half of another.</summary>
    [Fact]
    public void Warps_that_share_a_group_take_the_steps_of_the_CPU_even_when_suspended_often()
    {
        using GpuProcessor device = new(Emulator(warps: 2, out Device cpu), cpu) { LongestLaunch = 4 };
        SearchProblem problem = WithEveryRule(Problems.Mixed(30, 5)).ForSearch();
        using IBackend backend = device.OpenBackend(problem, threads: 1);
        Assert.Equal(
            Tasks.Outcomes(problem, problem.Backend(), tasks: 3, steps: 9),
            Tasks.Outcomes(problem, backend, tasks: 3, steps: 9)
        );
    }

    [Fact]
    public void A_day_that_needs_no_walk_takes_the_steps_of_the_CPU()
    {
        using GpuProcessor device = new(Emulator(warps: 1, out Device cpu), cpu);
        SearchProblem problem = DayWithoutWalks().ForSearch();
        using IBackend backend = device.OpenBackend(problem, threads: 1);
        Assert.Equal(
            Tasks.Outcomes(problem, problem.Backend(), tasks: 1, steps: 4),
            Tasks.Outcomes(problem, backend, tasks: 1, steps: 4)
        );
    }

    [Fact]
    public void A_day_with_promises_takes_the_steps_of_the_CPU()
    {
        using GpuProcessor device = new(Emulator(warps: 1, out Device cpu), cpu);
        Problem plain = Problems
            .Generated(24)
            .With(Tiny.Van with { Capacity = [200] }, new("car") { Capacity = [100] });
        SearchProblem problem = Promises.On(plain, seed: 3).ForSearch();
        Assert.True(problem.HasTies);
        using IBackend backend = device.OpenBackend(problem, threads: 1);
        Assert.Equal(
            Tasks.Outcomes(problem, problem.Backend(), tasks: 1, steps: 4),
            Tasks.Outcomes(problem, backend, tasks: 1, steps: 4)
        );
    }

    /// <summary>PoCL copies the code between every two barriers, and never ends for the step. Oclgrind runs that, below.</summary>
    [SkippableFact]
    public void OpenCL_gives_the_swaps_of_the_CPU()
    {
        using GpuProcessor device = Pocl();
        var kernel = (CLCompiledKernel)
            KernelCompiler.Compile(
                device.Accelerator.GetBackend(),
                KernelCompiler.SwapKernelFor(Tiny.Line(1).ForSearch(), shuffles: false)
            );
        string[] barriers =
        [
            .. kernel.Source.Split('\n').Where(line => line.Contains("barrier", StringComparison.Ordinal)),
        ];
        Assert.NotEmpty(barriers);
        Assert.All(barriers, line => Assert.Contains("CLK_LOCAL_MEM_FENCE", line, StringComparison.Ordinal));
        var paper = new SolveOptions { Generations = 1, Algorithm = Algorithm.Paper };
        AssertSamePlan(Problems.Generated(1000), paper, device);
        AssertSamePlan(Problems.Mixed(30, 5), paper, device);
    }

    [Fact]
    public void Every_kernel_compiles_to_PTX()
    {
        using var context = Context.Create(builder => KernelCompiler.Settings(builder));
        List<MethodInfo> kernels = [typeof(MatrixKernel).GetMethod(nameof(MatrixKernel.Run))!];
        foreach (SearchProblem problem in new[] { Tiny.Line(2).ForSearch(), WithEveryRule(Tiny.Line(2)).ForSearch() })
            kernels.AddRange(
                KernelCompiler.StepKernelFor(problem, hasWarps: true),
                KernelCompiler.SwapKernelFor(problem, shuffles: true)
            );
        kernels.Add(KernelCompiler.StepKernelFor(DayWithoutWalks().ForSearch(), hasWarps: true));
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
                bool isStep = kernel.DeclaringType == typeof(StepKernel);
                bool isSwap = kernel.DeclaringType == typeof(SwapKernel);
                Assert.Equal(isSwap, ptx.Contains("bar.sync", StringComparison.Ordinal));
                Assert.Equal(isSwap, ptx.Contains("shfl.sync.bfly", StringComparison.Ordinal));
                Assert.Equal(isStep, ptx.Contains("bar.warp.sync", StringComparison.Ordinal));
                Assert.Equal(isStep, ptx.Contains("shfl.sync.idx", StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public void A_problem_too_large_for_the_device_is_refused_and_a_tight_one_runs_in_batches()
    {
        using GpuProcessor small = new(Emulator(warps: 1, out Device cpu), cpu, 2) { MemoryBytes = 100_000 };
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
        Assert.Equal(GpuProcessor.TasksOnCard(12, isIntel: false), GpuProcessor.TasksOnCard(96, isIntel: true));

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

    private static Problem DayWithoutWalks()
    {
        VehicleType van = Tiny.Van with
        {
            Capacity = [3],
            ReloadAt = 0,
            SpeedFactor = 0.8,
            Breaks = [new("lunch", 9) { Windows = [new(30, 90)] }],
        };
        return Tiny
            .TwoArms.With(van)
            .With("a", a => a with { Pickup = [1], SetupTime = 2 })
            .With("c", c => c with { PickedUpAt = "b" })
            .With("d", d => d with { Window = new(0, 20), LaterWindows = [new(60, 200)] })
            .With("e", e => e with { ReleaseTime = 15 });
    }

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
            MaxStops = 9,
            CostPerDuration = 0.5,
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

    private static Context Emulator(int warps, out Device device)
    {
        var cpu = new CPUDevice(Lanes.Count, warps, 1);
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
        return new(context, device, SwapTeamMemory.MostLanes);
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);
}
