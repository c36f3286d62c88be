using System.Numerics;
using System.Reflection;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation;
using GgaFast.Routing;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GgaFast.Gpu;

/// <summary>The ways to reach a device.</summary>
public enum GpuKind
{
    /// <summary>An NVIDIA card, through its driver.</summary>
    Cuda,

    /// <summary>Any device with OpenCL 2.0 and the generic address space.</summary>
    OpenCL,

    /// <summary>ILGPU's CPU accelerator: for tests, and very slow.</summary>
    Emulator,
}

/// <summary>One device with its compiled kernels, for <see cref="SolveOptions.Processor"/>. It serves one solve at a time.</summary>
public sealed class GpuProcessor : Processor, IDisposable
{
    /// <summary>A multiprocessor runs so many warps side by side. Where a team is a warp, they make one group.</summary>
    private const int TasksPerMultiprocessor = 4;

    /// <summary>A kernel may still be compiling when the run that wanted it has ended.</summary>
    private readonly Lock compiling = new();

    private readonly Context context;
    private readonly Device device;
    private readonly Lazy<Accelerator> accelerator;
    private readonly Dictionary<MethodInfo, Kernel> kernels = [];

    /// <summary>Zero until a kernel is loaded, and under OpenCL, which has no such query.</summary>
    private volatile int askedTasksAtOnce;

    /// <summary>Takes over the context.</summary>
    internal GpuProcessor(Context context, Device device, int? groupSize = null)
    {
        this.context = context;
        this.device = device;
        accelerator = new(() => device.CreateAccelerator(context));
        int most = Math.Min(SwapTeamMemory.MostLanes, Math.Min(device.MaxNumThreadsPerGroup, device.MaxGroupSize.X));
        int wanted = IsCard ? SwapTeamMemory.MostLanes : 4;
        GroupSize = groupSize ?? 1 << BitOperations.Log2((uint)Math.Min(most, wanted));
        if (Math.Max(GroupSize, Lanes.Count) > most || device.MaxSharedMemoryPerGroup < SwapTeamMemory.Bytes)
            throw new MissingComponentException(
                $"{device.Name} cannot run {Math.Max(GroupSize, Lanes.Count)} threads that share {SwapTeamMemory.Bytes} bytes"
            );
        MemoryBytes = device.MemorySize;
        if (device is CLDevice openCL)
            MemoryBytes = Math.Min(
                MemoryBytes,
                2 * openCL.GetDeviceInfo<long>(CLDeviceInfoType.CL_DEVICE_MAX_MEM_ALLOC_SIZE)
            );
    }

    /// <inheritdoc/>
    public override string Description => $"{device.Name}, {TasksAtOnce} tasks at once";

    internal override int TasksAtOnce => askedTasksAtOnce > 0 ? askedTasksAtOnce : AssumedTasksAtOnce;

    private int AssumedTasksAtOnce =>
        IsCard
            ? TasksOnCard(device.NumMultiprocessors, device is CLDevice { Vendor: CLDeviceVendor.Intel })
            : Math.Max(2, device.NumMultiprocessors);

    internal override double StepsPerSecond => device is CPUDevice ? 10 : 10_000;

    internal string Driver =>
        device switch
        {
            CudaDevice cuda => $"CUDA {cuda.DriverVersion}",
            CLDevice openCL => $"{openCL.PlatformName}, {openCL.PlatformVersion}",
            _ => "none",
        };

    /// <summary>The threads that share a task of the paper's swaps, or the cutting of its matrices.</summary>
    internal int GroupSize { get; }

    /// <summary>Whether a <see cref="WarpTeam"/> takes the steps of a task.</summary>
    internal bool HasWarps => device is not CLDevice;

    /// <summary>OpenCL does not promise that a group is one warp, so there the keys are reduced through shared memory.</summary>
    internal bool Shuffles => device is not CLDevice && GroupSize == device.WarpSize;

    /// <summary>The memory that a solve may plan with.</summary>
    internal long MemoryBytes { get; init; }

    /// <summary>The most steps of one launch. The clock usually limits them first.</summary>
    internal int LongestLaunch { get; init; } = int.MaxValue;

    /// <summary>The fewest. A simulator that is counted on needs launches that do not follow the clock.</summary>
    internal int ShortestLaunch { get; init; } = 1;

    internal Accelerator Accelerator => accelerator.Value;

    private bool IsCard => device is CudaDevice or CLDevice { DeviceType: not CLDeviceType.CL_DEVICE_TYPE_CPU };

    /// <summary>Describes the devices of one kind, in the order in which <see cref="Open"/> numbers them.</summary>
    public static IReadOnlyList<string> List(GpuKind kind)
    {
        using Context context = CreateContext(kind);
        return [.. Devices(context, kind).Select(Describe)];
    }

    /// <summary>Opens a device.</summary>
    /// <exception cref="MissingComponentException">There is no such device, or it cannot run the kernels.</exception>
    public static GpuProcessor Open(GpuKind kind, int device = 0) => OpenChosen(kind, _ => device);

    /// <summary>Releases the device.</summary>
    public void Dispose()
    {
        lock (compiling)
        {
            if (accelerator.IsValueCreated)
                accelerator.Value.Dispose();
            context.Dispose();
        }
    }

    /// <summary>Intel counts execution units, of which eight or more share one local memory, as a multiprocessor's lanes do.</summary>
    internal static int TasksOnCard(int computeUnits, bool isIntel) =>
        TasksPerMultiprocessor * (isIntel ? Math.Max(1, computeUnits / 8) : computeUnits);

    /// <summary>Opens the device whose number is chosen from the count of devices.</summary>
    internal static GpuProcessor OpenChosen(GpuKind kind, Func<int, int> choose)
    {
        Context context = CreateContext(kind);
        Device[] devices = Devices(context, kind);
        int number = devices.Length == 0 ? 0 : choose(devices.Length);
        if ((uint)number < devices.Length)
            return new(context, devices[number]);
        context.Dispose();
        string name = kind.ToString().ToLowerInvariant();
        if (devices.Length > 0)
            throw new MissingComponentException(
                $"there is no {name} device {number}; 'ggafast devices' lists {devices.Length}"
            );
        string needs =
            kind == GpuKind.Cuda
                ? "an NVIDIA card and its driver"
                : "an OpenCL 2.0 driver with the generic address space";
        throw new MissingComponentException(
            $"no {name} device was found; it needs {needs}. 'ggafast devices' lists what there is"
        );
    }

    internal override IBackend OpenBackend(SearchProblem problem, int threads) =>
        new GpuBackend(this, problem, threads);

    /// <summary>The groups that run so many tasks of one mutation.</summary>
    internal KernelConfig GroupsFor(int tasks, bool swaps)
    {
        if (swaps)
            return new(tasks, GroupSize);
        if (!HasWarps)
            return new(tasks, Lanes.Count, SharedMemoryConfig.RequestDynamic<int>(Lanes.Count));

        int warps = Math.Min(TasksPerMultiprocessor, device.MaxNumThreadsPerGroup / device.WarpSize);
        return new((tasks + warps - 1) / warps, warps * device.WarpSize);
    }

    internal Kernel Load(MethodInfo method)
    {
        lock (compiling)
        {
            if (!kernels.TryGetValue(method, out Kernel? kernel))
                kernels[method] = kernel = KernelLoader.Load(
                    Accelerator,
                    KernelCompiler.Compile(Accelerator.GetBackend(), method)
                );
            return kernel;
        }
    }

    /// <summary>Asks a card how many groups of a mutation's kernel fit on a multiprocessor. Its registers decide that.</summary>
    internal void LearnOccupancy(Kernel kernel, bool swaps)
    {
        if (device is not CudaDevice)
            return;
        int threads = GroupsFor(tasks: 1, swaps).GroupDim.X;
        int groups = Accelerator.EstimateMaxActiveGroupsPerMultiprocessor(kernel, threads);
        int tasksOfAGroup = swaps ? 1 : threads / device.WarpSize;
        askedTasksAtOnce = Math.Max(1, groups) * tasksOfAGroup * device.NumMultiprocessors;
    }

    private static string Describe(Device device) =>
        device is CPUDevice
            ? "ILGPU's CPU accelerator: for tests, and very slow"
            : $"{device.Name}, {device.NumMultiprocessors} multiprocessors, {device.MemorySize >> 20} MB";

    /// <summary>ILGPU puts its CPU accelerator into a context that finds no device.</summary>
    private static Device[] Devices(Context context, GpuKind kind) =>
        [.. context.Devices.Where(device => device is CPUDevice == (kind == GpuKind.Emulator))];

    private static Context CreateContext(GpuKind kind)
    {
        Drivers.FindByVersionToo();
        return Context.Create(builder =>
            _ = kind switch
            {
                GpuKind.Cuda => KernelCompiler.Settings(builder).Cuda(),
                GpuKind.OpenCL => KernelCompiler.Settings(builder).OpenCL(),
                GpuKind.Emulator => KernelCompiler.Settings(builder).CPU(new CPUDevice(Lanes.Count, 1, 1)),
                _ => throw new ArgumentOutOfRangeException(nameof(kind)),
            }
        );
    }
}
