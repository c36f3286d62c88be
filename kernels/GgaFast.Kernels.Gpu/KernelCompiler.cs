using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using GgaFast.Routing;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;

namespace GgaFast.Gpu;

/// <summary>Turns the mutations into code for a device.</summary>
internal static partial class KernelCompiler
{
    /// <summary>All that the kernels call must be inlined, so that the step's state stays in registers.</summary>
    public static Context.Builder Settings(Context.Builder builder)
    {
        DeviceMath.Install();
        return builder.Inlining(InliningMode.Aggressive).Optimize(OptimizationLevel.O1);
    }

    /// <summary>The kernel of ruin and recreate, with exactly the problem's rules.</summary>
    public static MethodInfo StepKernelFor(SearchProblem problem, bool hasWarps)
    {
        Type team = hasWarps ? typeof(WarpTeam) : typeof(GroupTeam);
        Type rules = problem.Rules.Chain(typeof(TeamLanes<>).MakeGenericType(team));
        return typeof(StepKernel).GetMethod(nameof(StepKernel.Run))!.MakeGenericMethod(team, rules);
    }

    /// <summary>The kernel of the paper's swaps, with exactly the problem's rules.</summary>
    public static MethodInfo SwapKernelFor(SearchProblem problem, bool shuffles)
    {
        Type reduction = shuffles ? typeof(ShuffleReduction) : typeof(SharedReduction);
        MethodInfo run = typeof(SwapKernel).GetMethod(nameof(SwapKernel.Run))!;
        return run.MakeGenericMethod(problem.LinkedRuleType<DeviceInts>(), reduction);
    }

    /// <summary>ILGPU's OpenCL barrier orders only global memory, and the kernels also meet over shared memory.</summary>
    public static CompiledKernel Compile(Backend backend, MethodInfo method)
    {
        CompiledKernel kernel = backend.Compile(
            EntryPointDescription.FromExplicitlyGroupedKernel(method),
            KernelSpecialization.Empty,
            default(InlineEverything)
        );
        if (kernel is not CLCompiledKernel openCL)
            return kernel;
        string source = WithLocalAtomics(WithoutSharedPointers(openCL.Source))
            .Replace("CLK_GLOBAL_MEM_FENCE", "CLK_GLOBAL_MEM_FENCE | CLK_LOCAL_MEM_FENCE", StringComparison.Ordinal);
        return new CLCompiledKernel(
            backend.Context,
            (SeparateViewEntryPoint)EntryPointOf(kernel),
            openCL.Info,
            source,
            openCL.CVersion
        );
    }

    /// <summary>
    /// For each use of the dynamic shared memory, ILGPU keeps a pointer to it in a global variable, which all groups would write and
    /// every access would load. The kernel's own argument takes their place.
    /// </summary>
    private static string WithoutSharedPointers(string source)
    {
        HashSet<string> pointers =
        [
            .. SharedPointerAssignment().Matches(source).Select(match => match.Groups["number"].Value),
        ];
        string Instead(Match match, string replacement) =>
            pointers.Contains(match.Groups["number"].Value) ? replacement : match.Value;

        source = SharedPointerAssignment().Replace(source, "");
        source = SharedPointerDeclaration().Replace(source, match => Instead(match, ""));
        return SharedPointer()
            .Replace(source, match =>
                Instead(
                    match,
                    match.Groups["length"].Success
                        ? "dynamic_shared_memory_length"
                        : "((local int*)dynamic_shared_memory)"
                )
            );
    }

    /// <summary>The kernels' atomic operations are all on shared memory, and more drivers know those of OpenCL 1.1.</summary>
    private static string WithLocalAtomics(string source) =>
        Atomic().Replace(source, "atomic_$1((volatile local int*)");

    [GeneratedRegex(@"atomic_fetch_(add|min)\s*\([^)]*\)")]
    private static partial Regex Atomic();

    [GeneratedRegex(@"shared_var_(len_)?(?<number>\d+) = \(\w+\) dynamic_shared_memory(_length)? ;")]
    private static partial Regex SharedPointerAssignment();

    [GeneratedRegex(@"^(local int\*|int) shared_var_(len_)?(?<number>\d+);", RegexOptions.Multiline)]
    private static partial Regex SharedPointerDeclaration();

    [GeneratedRegex(@"shared_var_(?<length>len_)?(?<number>\d+)")]
    private static partial Regex SharedPointer();

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_EntryPoint")]
    private static extern EntryPoint EntryPointOf(CompiledKernel kernel);
}
