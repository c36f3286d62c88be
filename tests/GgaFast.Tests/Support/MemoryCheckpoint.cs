namespace GgaFast.Tests.Support;

internal sealed class MemoryCheckpoint(byte[]? bytes = null) : ICheckpointStore
{
    public byte[]? Load() => bytes;

    public void Save(byte[] checkpoint) => bytes = checkpoint;
}
