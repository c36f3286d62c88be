using System.Reflection;
using System.Runtime.CompilerServices;
using GgaFast.Mutation;
using GgaFast.Routing;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime;

namespace GgaFast.Gpu;

/// <summary>Turns the mutations into code for a device.</summary>
internal static class KernelCompiler
{
    /// <summary>All that the kernels call must be inlined, so that the step's state stays in registers.</summary>
    public static Context.Builder Settings(Context.Builder builder) =>
        builder.Inlining(InliningMode.Aggressive).Optimize(OptimizationLevel.O1);

    /// <summary>The kernel of the paper's swaps or of ruin and recreate, with exactly the problem's rules.</summary>
    public static MethodInfo MutationKernelFor(SearchProblem problem, bool swaps)
    {
        Type mutation = swaps ? typeof(SwapMutation<,>) : typeof(RuinAndRecreate<,>);
        MethodInfo run = typeof(MutationKernel).GetMethod(nameof(MutationKernel.Run))!;
        return run.MakeGenericMethod(mutation.MakeGenericType(typeof(DeviceInts), problem.TaskRules<DeviceInts>()));
    }

    /// <summary>ILGPU's OpenCL barrier orders only global memory, and the kernels also meet over shared memory.</summary>
    public static CompiledKernel Compile(Backend backend, MethodInfo method)
    {
        CompiledKernel kernel = backend.Compile(
            EntryPointDescription.FromExplicitlyGroupedKernel(method),
            KernelSpecialization.Empty
        );
        if (kernel is not CLCompiledKernel openCL)
            return kernel;
        string source = openCL.Source.Replace(
            "CLK_GLOBAL_MEM_FENCE",
            "CLK_GLOBAL_MEM_FENCE | CLK_LOCAL_MEM_FENCE",
            StringComparison.Ordinal
        );
        return new CLCompiledKernel(
            backend.Context,
            (SeparateViewEntryPoint)EntryPointOf(kernel),
            openCL.Info,
            source,
            openCL.CVersion
        );
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = "get_EntryPoint")]
    private static extern EntryPoint EntryPointOf(CompiledKernel kernel);
}
