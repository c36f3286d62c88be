using System.Runtime.Intrinsics;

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

    /// <summary>The <see cref="ILanes{TSelf}"/> of this width.</summary>
    public static Type LanesType(this VectorWidth width) =>
        width switch
        {
            VectorWidth.Bits512 => typeof(Lanes512),
            VectorWidth.Bits256 => typeof(Lanes256),
            VectorWidth.Bits128 => typeof(Lanes128),
            _ => typeof(Scalar),
        };

    public static string Describe(this VectorWidth width) =>
        width == VectorWidth.Scalar ? "scalar" : $"{(int)width} bits";
}
