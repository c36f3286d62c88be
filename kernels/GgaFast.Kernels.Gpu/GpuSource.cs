using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using GgaFast.Evolution;
using GgaFast.Tables;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GgaFast.Kernels.Gpu;

/// <summary>One device, with its compiled kernels. It serves one solve at a time.</summary>
internal sealed class GpuSource : IBackendSource, IDisposable
{
    /// <summary>While one group waits for its leader's memory reads, the others on its multiprocessor work.</summary>
    private const int GroupsPerMultiprocessor = 8;

    private readonly Context context;
    private readonly Device device;
    private readonly Lazy<Accelerator> accelerator;
    private readonly Dictionary<MethodInfo, Kernel> kernels = [];

    /// <summary>Takes over the context.</summary>
    public GpuSource(Context context, Device device, int threads, int? groupSize = null)
    {
        (this.context, this.device, HostThreads) = (context, device, threads);
        accelerator = new(() => device.CreateAccelerator(context));
        int most = Math.Min(MutationKernel.MostThreads, Math.Min(device.MaxNumThreadsPerGroup, device.MaxGroupSize.X));
        GroupSize = groupSize ?? 1 << BitOperations.Log2((uint)Math.Min(most, IsCard ? Math.Max(64, 2 * device.WarpSize) : 4));
        if (GroupSize > most || device.MaxSharedMemoryPerGroup < MutationKernel.SharedBytes)
            throw new MissingComponentException($"{device.Name} cannot run groups of {GroupSize} threads with {MutationKernel.SharedBytes} bytes of shared memory");
        MemoryBytes = device is CLDevice openCL ? Math.Min(device.MemorySize, openCL.GetDeviceInfo<long>(CLDeviceInfoType.CL_DEVICE_MAX_MEM_ALLOC_SIZE) * 2) : device.MemorySize;
    }

    public static string[] Kinds => ["cuda", "opencl", "emulator"];

    public int Lanes => IsCard ? device.NumMultiprocessors * GroupsPerMultiprocessor : Math.Max(2, device.NumMultiprocessors);

    public double StepsPerSecond => device is CPUDevice ? 200 : IsCard ? 3000 : 10_000;

    public string Description => $"{device.Name}, {Lanes} groups of {GroupSize} threads";

    public int GroupSize { get; }

    public int HostThreads { get; }

    /// <summary>The memory that a solve may plan with.</summary>
    public long MemoryBytes { get; init; }

    /// <summary>The most steps of one launch. The clock usually limits them first.</summary>
    public int LongestLaunch { get; init; } = int.MaxValue;

    public Accelerator Accelerator => accelerator.Value;

    private bool IsCard => device is CudaDevice or CLDevice { DeviceType: not CLDeviceType.CL_DEVICE_TYPE_CPU };

    /// <summary>All that the kernels call must be inlined, so that the step's state stays in registers.</summary>
    public static Context.Builder Settings(Context.Builder builder) => builder.Inlining(InliningMode.Aggressive).Optimize(OptimizationLevel.O1);

    /// <summary>The devices of one kind, in the order of --device.</summary>
    public static string[] List(string kind)
    {
        using Context context = Create(kind);
        return [.. Devices(context, kind).Select(device => device is CPUDevice ? "ILGPU's CPU accelerator: for tests, and very slow" : $"{device.Name}, {device.NumMultiprocessors} multiprocessors, {device.MemorySize >> 20} MB")];
    }

    /// <summary>Opens the chosen device, or else the one whose turn it is for this rank of the host.</summary>
    public static GpuSource Open(string kind, int? number, int rankOnHost, int threads)
    {
        Context context = Create(kind);
        Device[] devices = Devices(context, kind);
        int count = devices.Length;
        if (count > (number ?? 0))
            return new(context, devices[number ?? rankOnHost % count], threads);
        context.Dispose();
        throw new MissingComponentException(count > 0 ? $"there is no {kind} device {number}; 'ggafast devices' lists {count}"
            : $"no {kind} device was found; it needs {(kind == "cuda" ? "an NVIDIA card and its driver" : "an OpenCL 2.0 driver with the generic address space")}. 'ggafast devices' lists what there is");
    }

    public IBackend Open(SearchTables tables) => new GpuBackend(this, tables);

    /// <summary>ILGPU's OpenCL barrier orders only global memory, and the kernels also meet over shared memory.</summary>
    public static CompiledKernel Compile(Backend backend, MethodInfo method)
    {
        CompiledKernel kernel = backend.Compile(EntryPointDescription.FromExplicitlyGroupedKernel(method), KernelSpecialization.Empty);
        if (kernel is not CLCompiledKernel openCL)
            return kernel;
        string source = openCL.Source.Replace("CLK_GLOBAL_MEM_FENCE", "CLK_GLOBAL_MEM_FENCE | CLK_LOCAL_MEM_FENCE", StringComparison.Ordinal);
        return new CLCompiledKernel(backend.Context, (SeparateViewEntryPoint)EntryPointOf(kernel), openCL.Info, source, openCL.CVersion);
    }

    public Kernel Load(MethodInfo method) => kernels.TryGetValue(method, out Kernel? kernel) ? kernel : kernels[method] = Accelerator.LoadKernel(Compile(Accelerator.GetBackend(), method));

    public void Dispose()
    {
        if (accelerator.IsValueCreated)
            accelerator.Value.Dispose();
        context.Dispose();
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_EntryPoint")]
    private static extern EntryPoint EntryPointOf(CompiledKernel kernel);

    /// <summary>ILGPU puts its CPU accelerator into a context that finds no device.</summary>
    private static Device[] Devices(Context context, string kind) => [.. context.Devices.Where(device => device is CPUDevice == (kind == "emulator"))];

    private static Context Create(string kind) => Context.Create(builder => _ = kind switch
    {
        "cuda" => Settings(builder).Cuda(),
        "opencl" => Settings(builder).OpenCL(),
        _ => Settings(builder).CPU(new CPUDevice(2, 2, 1)),
    });
}
