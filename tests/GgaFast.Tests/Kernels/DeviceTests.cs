using System.Reflection;
using System.Runtime.InteropServices;
using GgaFast.Kernels.Gpu;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GgaFast.Tests.Kernels;

public partial class DeviceTests
{
    [Theory]
    [InlineData(Algorithm.Fast, 1, 0)]
    [InlineData(Algorithm.Fast, 2, 5)]
    [InlineData(Algorithm.Fast, 4, 8)]
    [InlineData(Algorithm.Paper, 3, 0)]
    [InlineData(Algorithm.Paper, 16, 5)]
    public void The_emulator_gives_the_plan_of_the_CPU_even_when_suspended_often(Algorithm algorithm, int groupSize, int mixedSeed)
    {
        using GpuSource device = new(Emulator(groupSize, out Device cpu), cpu, 1, groupSize) { LongestLaunch = 23 };
        int customers = algorithm == Algorithm.Paper ? 24 : 7;
        AssertSamePlan(mixedSeed == 0 ? Problems.Generated(customers) : Problems.Mixed(customers, mixedSeed), new() { Algorithm = algorithm, Generations = 1 }, device);
    }

    [SkippableFact]
    public void OpenCL_gives_the_plan_of_the_CPU()
    {
        using GpuSource device = Pocl();
        var kernel = (CLCompiledKernel)GpuSource.Compile(device.Accelerator.GetBackend(), GpuBackend.Kernel(swaps: true, rich: false).Method);
        Assert.Equal(4, kernel.Source.Split('\n').Count(line => line.Contains("barrier", StringComparison.Ordinal) && line.Contains("CLK_LOCAL_MEM_FENCE", StringComparison.Ordinal)));
        AssertSamePlan(Problems.Generated(1000), new() { Generations = 2 }, device);
        AssertSamePlan(Problems.Generated(1000), new() { Generations = 1, Algorithm = Algorithm.Paper }, device);
        AssertSamePlan(Problems.Generated(100), new() { Generations = 3, Objective = Objective.Fleet }, device);
        foreach (int seed in Enumerable.Range(0, 6))
            AssertSamePlan(Problems.Mixed(30, seed), new() { Generations = 3 }, device);
    }

    [Fact]
    public void Every_kernel_compiles_to_PTX()
    {
        using var context = Context.Create(builder => GpuSource.Settings(builder));
        MethodInfo[] kernels = [typeof(MatrixKernel).GetMethod(nameof(MatrixKernel.Run))!, .. Enumerable.Range(0, 4).Select(kind => GpuBackend.Kernel(kind / 2 == 0, kind % 2 == 0).Method)];
        foreach (var (architecture, isa) in new[] { (CudaArchitecture.SM_70, CudaInstructionSet.ISA_64), (CudaArchitecture.SM_80, CudaInstructionSet.ISA_80) })
        {
            using var backend = new PTXBackend(context, new CudaCapabilityContext(architecture), architecture, isa, null);
            foreach (MethodInfo kernel in kernels)
            {
                string ptx = ((PTXCompiledKernel)GpuSource.Compile(backend, kernel)).PTXAssembly;
                Assert.Contains($".target sm_{architecture.Major}{architecture.Minor}", ptx, StringComparison.Ordinal);
                Assert.Equal(kernel != kernels[0], ptx.Contains("bar.sync", StringComparison.Ordinal));
            }
        }
    }

    [Fact]
    public void A_problem_too_large_for_the_device_is_refused_and_a_tight_one_runs_in_batches()
    {
        using GpuSource small = new(Emulator(2, out Device cpu), cpu, 1, 2) { MemoryBytes = 100_000 };
        var refusal = Assert.Throws<MissingComponentException>(() => Problems.Solve(Problems.Generated(200), new(), new() { Backend = small }));
        Assert.Contains("too large", refusal.Message, StringComparison.Ordinal);
        AssertSamePlan(Problems.Generated(24), new() { Algorithm = Algorithm.Paper, Generations = 1 }, small);
    }

    [Fact]
    public void An_absent_device_is_refused() =>
        Assert.Contains("cuda device", Tool.Run("solve", Files.Sample("mixed-1000.txt"), "--backend", "cuda", "--device", "99").Refusal, StringComparison.Ordinal);

    [Theory]
    [InlineData("cuda")]
    [InlineData("opencl")]
    public void The_emulator_never_stands_in_for_a_card(string kind) => Assert.DoesNotContain(GpuSource.List("emulator")[0], GpuSource.List(kind));

    private static void AssertSamePlan(Problem problem, SolveOptions options, GpuSource device)
    {
        var settings = new Evolution.SearchSettings { Population = options.Algorithm == Algorithm.Paper ? 4 : null };
        var cpu = Solver.Run(problem, options, settings, null, default);
        var gpu = Solver.Run(problem, options, settings with { Backend = device }, null, default);
        Assert.Equal((Problems.Spell(cpu.Report), cpu.Statistics.Moves, cpu.Statistics.Accepted), (Problems.Spell(gpu.Report), gpu.Statistics.Moves, gpu.Statistics.Accepted));
        Assert.True(gpu.Statistics.Moves > 0);
    }

    private static Context Emulator(int groupSize, out Device device)
    {
        var cpu = new CPUDevice(2, (groupSize + 1) / 2, 1);
        device = cpu;
        return Context.Create(builder => GpuSource.Settings(builder).CPU(cpu));
    }

    /// <summary>PoCL 3.1 lacks the generic address space. Every pointer in these kernels is global, so it may stand in.</summary>
    private static GpuSource Pocl()
    {
        Skip.IfNot(OperatingSystem.IsLinux() && File.Exists("/etc/OpenCL/vendors/pocl.icd"), "PoCL is not installed (pocl-opencl-icd and ocl-icd-opencl-dev).");
        Assert.Equal(0, SetNativeVariable("POCL_EXTRA_BUILD_FLAGS", "-D__generic=__global", 1));
        var context = Context.Create(builder => GpuSource.Settings(builder).OpenCL(device => device.PlatformName.Contains("Portable", StringComparison.Ordinal)));
        CLDevice device = context.GetCLDevice(0);
        typeof(CLCapabilityContext).GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!.SetValue(device.Capabilities, true);
        return new(context, device, 2, 16);
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetNativeVariable(string name, string value, int overwrite);
}
