using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GgaFast.Kernels.Simd;

/// <summary>The width of a scan in bits. Every width runs on every machine, and all choose the same slot.</summary>
internal enum VectorWidth
{
    Scalar = 32,
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

internal static class VectorWidths
{
    /// <summary>The widest width that this processor and runtime accelerate.</summary>
    public static VectorWidth Widest
    {
        get
        {
            if (Vector512.IsHardwareAccelerated)
                return VectorWidth.Bits512;
            if (Vector256.IsHardwareAccelerated)
                return VectorWidth.Bits256;
            return Vector128.IsHardwareAccelerated ? VectorWidth.Bits128 : VectorWidth.Scalar;
        }
    }

    /// <summary>The <see cref="IScanLanes{TSelf}"/> of this width.</summary>
    public static Type ScanLanesType(this VectorWidth width) =>
        width switch
        {
            VectorWidth.Bits512 => typeof(ScanLanes512),
            VectorWidth.Bits256 => typeof(ScanLanes256),
            VectorWidth.Bits128 => typeof(ScanLanes128),
            _ => typeof(Scalar),
        };

    /// <summary>The <see cref="ILanes{T}"/> of this width, or of the next one down that the processor has.</summary>
    public static Type LanesType(this VectorWidth width) =>
        width switch
        {
            >= VectorWidth.Bits512 when Avx512F.IsSupported => typeof(Lanes512),
            >= VectorWidth.Bits256 when Avx2.IsSupported => typeof(Lanes256),
            >= VectorWidth.Bits128 => typeof(Lanes128),
            _ => typeof(PlainLanes),
        };

    public static string Describe(this VectorWidth width) =>
        width == VectorWidth.Scalar ? "scalar" : $"{(int)width} bits";
}
