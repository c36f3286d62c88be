namespace GgaFast.Segments;

/// <summary>What an island tells the others besides its individuals.</summary>
[Flags]
internal enum Signals
{
    None = 0,

    /// <summary>The run is to end. In an island's state: this is the island's last.</summary>
    Stop = 1,

    /// <summary>Every island is to send its state for a checkpoint.</summary>
    Checkpoint = 2,

    /// <summary>The generation was cut short somewhere, so all islands end with their states from before it. Never stored.</summary>
    Drop = 4,
}

/// <summary>An individual on its way, or another part of an island's state.</summary>
/// <param name="Island">Whom it is for; in an island's state or a checkpoint, whom it is from.</param>
/// <param name="Position">Its place in the population, or one of the constants below.</param>
/// <param name="Body">A packed plan, or numbers.</param>
internal readonly record struct Parcel(int Island, int Position, ReadOnlyMemory<byte> Body)
{
    public const int Everyone = int.MaxValue;

    public const int Best = int.MaxValue;
    public const int Working = int.MaxValue - 1;

    /// <summary>Numbers instead of a plan: how far the island's run has come.</summary>
    public const int State = int.MaxValue - 2;
}

internal sealed record SegmentMessage(Signals Signals, IReadOnlyList<Parcel> Parcels)
{
    public const int CurrentVersion = 2;

    /// <summary>The version of the format. Versions differ only in the body of a <see cref="Parcel.State"/>.</summary>
    public int Version { get; init; } = CurrentVersion;
}

/// <summary>A segment or checkpoint cannot be used. The message completes the sentence "... is refused: ".</summary>
internal sealed class SegmentException(string message) : Exception(message);
