using GgaFast.Formats.Text;

namespace GgaFast.Formats;

/// <summary>Keeps a run's checkpoint in a file, for <see cref="SolveOptions.Checkpoint"/>. The file is replaced atomically.</summary>
/// <param name="path">If the file exists, the run resumes from it.</param>
public sealed class CheckpointFile(string path) : ICheckpointStore
{
    /// <inheritdoc/>
    /// <exception cref="InputException">The file cannot be read, or could not be written later.</exception>
    public byte[]? Load()
    {
        AtomicFile.ProbeForKeeping(path);
        if (!File.Exists(path))
            return null;
        using Stream stream = Source.Open(path).Bytes();
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <inheritdoc/>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void Save(byte[] checkpoint) => AtomicFile.Write(path, checkpoint);
}
