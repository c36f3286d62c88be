using ILGPU.Backends;
using ILGPU.IR;

namespace GgaFast.Gpu;

/// <summary>
/// Parts of the step forbid inlining, for the sake of the CPU's compiler. On a device a call would take the step's state out of the
/// registers, and an OpenCL function could not reach the shared memory.
/// </summary>
internal readonly struct InlineEverything : IBackendHook
{
    public void FinishedCodeGeneration(IRContext context, Method entryPoint) { }

    public void InitializedKernelContext(IRContext kernelContext, Method kernelMethod)
    {
        foreach (Method method in kernelContext.Methods)
        {
            if (method.HasImplementation)
                method.AddFlags(MethodFlags.Inline);
        }

        kernelContext.Optimize();
    }

    public void OptimizedKernelContext(IRContext kernelContext, Method kernelMethod) { }
}
