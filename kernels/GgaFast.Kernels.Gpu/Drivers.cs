using System.Runtime.InteropServices;
using ILGPU;

namespace GgaFast.Gpu;

/// <summary>
/// ILGPU asks for libcuda.so and libOpenCL.so, which only development packages bring. A driver has the names with a
/// version.
/// </summary>
internal static class Drivers
{
    private static readonly Lazy<bool> Registered = new(TryRegister);

    public static void FindByVersionToo() => _ = Registered.Value;

    /// <summary>The driver for one of ILGPU's imports, or zero to let the runtime search as usual.</summary>
    public static nint Load(string import)
    {
        string name = import.Replace("lib", "", StringComparison.Ordinal).Replace(".so", "", StringComparison.Ordinal);
        bool isDriver = OperatingSystem.IsLinux() && name is "cuda" or "OpenCL";
        return isDriver && NativeLibrary.TryLoad($"lib{name}.so.1", out nint library) ? library : 0;
    }

    private static bool TryRegister()
    {
        try
        {
            NativeLibrary.SetDllImportResolver(typeof(Context).Assembly, (import, _, _) => Load(import));
            return true;
        }
        catch (InvalidOperationException)
        {
            // The program that hosts the solver has a resolver of its own.
            return false;
        }
    }
}
