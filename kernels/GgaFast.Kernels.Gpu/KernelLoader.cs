using ILGPU.Backends;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GgaFast.Gpu;

/// <summary>Hands a kernel to a device's driver. ILGPU drops the log of a build that fails, so that is built again for its log.</summary>
internal static class KernelLoader
{
    private const int LongestLog = 2000;

    public static Kernel Load(Accelerator accelerator, CompiledKernel kernel)
    {
        try
        {
            return accelerator.LoadKernel(kernel);
        }
        catch (AcceleratorException fault)
        {
            string log = LogOf(accelerator, kernel)?.Trim().ReplaceLineEndings(" | ") is { Length: > 0 } told
                ? told
                : "none is given";
            throw new MissingComponentException(
                $"{accelerator.Name} cannot build a kernel ({fault.Message}); its log: {log[..Math.Min(log.Length, LongestLog)]}"
            );
        }
    }

    private static string? LogOf(Accelerator accelerator, CompiledKernel kernel)
    {
        string? log = null;
        if (accelerator is CLAccelerator openCL && kernel is CLCompiledKernel source)
            CLKernel.LoadKernel(openCL, source.Name, source.Source, source.CVersion, out _, out _, out log);
        else if (kernel is PTXCompiledKernel assembly)
            CudaAPI.CurrentAPI.LoadModule(out _, assembly.PTXAssembly, out log);
        return log;
    }
}
