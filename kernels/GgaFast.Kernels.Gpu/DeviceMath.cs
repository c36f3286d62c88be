using GgaFast.Kernels.Simd;
using ILGPU;
using ILGPU.Frontend;
using ILGPU.Frontend.Intrinsic;

namespace GgaFast.Gpu;

/// <summary>
/// What kernels get in place of arithmetic that was written for a CPU. A device has a minimum and a maximum of its own, which take
/// one instruction where <see cref="Branchless"/> takes five.
/// </summary>
internal static class DeviceMath
{
    private static readonly Lazy<bool> Installed = new(Remap);

    public static void Install() => _ = Installed.Value;

    public static int Positive(int value) => IntrinsicMath.Max(value, 0);

    public static long Positive(long value) => IntrinsicMath.Max(value, 0L);

    /// <summary>ILGPU turns only a signed index into an address that OpenCL can follow.</summary>
    public static unsafe int* Address(ref Ints ints, int index, int _) => ints.From(index).First;

    private static bool Remap()
    {
        RemappedIntrinsics.AddRemapping(typeof(Ints).GetMethod(nameof(Ints.Address))!, (ref InvocationContext call) =>
            call.Method = typeof(DeviceMath).GetMethod(nameof(Address))!
        );
        foreach (Type number in (Type[])[typeof(int), typeof(long)])
        {
            RemappedIntrinsics.AddRemapping(typeof(Branchless), typeof(DeviceMath), nameof(Positive), number);
            RemappedIntrinsics.AddRemapping(
                typeof(Branchless),
                typeof(IntrinsicMath),
                nameof(Branchless.Min),
                number,
                number
            );
            RemappedIntrinsics.AddRemapping(
                typeof(Branchless),
                typeof(IntrinsicMath),
                nameof(Branchless.Max),
                number,
                number
            );
        }

        return true;
    }
}
