using GgaFast.Kernels.Simd;
using ILGPU;
using ILGPU.Frontend.Intrinsic;

namespace GgaFast.Gpu;

/// <summary>
/// What kernels get in place of <see cref="Branchless"/>. A device has a minimum and a maximum of its own, which take one
/// instruction where that arithmetic takes five.
/// </summary>
internal static class DeviceMath
{
    private static readonly Lazy<bool> Installed = new(Remap);

    public static void Install() => _ = Installed.Value;

    public static int Positive(int value) => IntrinsicMath.Max(value, 0);

    public static long Positive(long value) => IntrinsicMath.Max(value, 0L);

    private static bool Remap()
    {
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
