namespace GgaFast;

/// <summary>Keeps the latest checkpoint of a run. The package GgaFast.Formats has one that uses a file.</summary>
public interface ICheckpointStore
{
    /// <summary>The checkpoint to resume from, or null to start afresh. It is called once, before the search.</summary>
    byte[]? Load();

    /// <summary>Replaces the checkpoint. It is called on the solving thread every few seconds, and at the end.</summary>
    void Save(byte[] checkpoint);
}

/// <summary>A checkpoint is damaged, or belongs to another problem. Nothing has been saved over it.</summary>
public sealed class CheckpointException : Exception
{
    internal CheckpointException(string cause)
        : base($"the checkpoint is refused and left as it is: {cause}") { }
}
