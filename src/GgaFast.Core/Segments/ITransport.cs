using GgaFast.Population;

namespace GgaFast.Segments;

internal enum Channel
{
    /// <summary>Segments, between islands.</summary>
    Exchange,

    /// <summary>Checkpoints and results, to island 0.</summary>
    State,
}

/// <summary>Carries bytes between islands. Messages between two islands on one channel arrive in order.</summary>
internal interface ITransport
{
    /// <summary>The cluster of every island of the run.</summary>
    IReadOnlyList<int> Clusters { get; }

    /// <summary>The islands in this process.</summary>
    Segment Local { get; }

    /// <summary>Returns at once.</summary>
    void Send(int from, int to, Channel channel, byte[] message);

    /// <summary>The next message, or null if none comes within <paramref name="wait"/>.</summary>
    byte[]? Receive(int from, int to, Channel channel, TimeSpan wait);

    /// <summary>Whether earlier messages to the island are still waiting for the link, so that another would only queue up.</summary>
    bool IsBacklogged(int to);
}
