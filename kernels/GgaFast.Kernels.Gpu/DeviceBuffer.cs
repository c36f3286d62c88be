using ILGPU;
using ILGPU.Runtime;

namespace GgaFast.Gpu;

/// <summary>Device memory that is allocated again only when it must grow.</summary>
internal sealed class DeviceBuffer<T>(Accelerator device) : IDisposable
    where T : unmanaged
{
    private MemoryBuffer1D<T, Stride1D.Dense>? buffer;

    public ArrayView<T> View => buffer!.View;

    /// <summary>Makes room for <paramref name="length"/> values, and writes the first ones.</summary>
    public void Upload(ReadOnlySpan<T> values, long length)
    {
        if (buffer is null || buffer.Length < length)
        {
            buffer?.Dispose();
            buffer = device.Allocate1D<T>(length + Math.Min(length / 8, 1 << 22));
        }

        View.SubView(0, values.Length).CopyFromCPU(values);
    }

    public void Download(Span<T> values) => View.SubView(0, values.Length).CopyToCPU(values);

    public void Dispose() => buffer?.Dispose();
}
