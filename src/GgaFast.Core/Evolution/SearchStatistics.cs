using System.Diagnostics;
using System.Diagnostics.Metrics;

namespace GgaFast.Evolution;

internal enum Phase
{
    Scaling,
    Start,
    Selection,
    Crossover,
    Mutation,
    Replacement,
    Exchange,
    Checkpoint,
}

/// <summary>The best plan at one moment of a run. The cost is the search's own, good to about six digits.</summary>
internal readonly record struct Milestone(double Seconds, double Cost, int Vehicles, bool Complete);

/// <summary>
/// What a run did. The same counts go to the meter "GgaFast", once for each phase of a generation and never from the
/// mutation loop; a counter that nobody listens to does nothing.
/// </summary>
internal sealed class SearchStatistics
{
    private static readonly Meter Meter = new("GgaFast");
    private static readonly Counter<long> MoveCounter = Meter.CreateCounter<long>(
        "ggafast.moves",
        "{move}",
        "Mutation steps tried."
    );
    private static readonly Counter<long> AcceptedCounter = Meter.CreateCounter<long>(
        "ggafast.moves.accepted",
        "{move}",
        "Mutation steps kept."
    );
    private static readonly Counter<double> PhaseCounter = Meter.CreateCounter<double>(
        "ggafast.phase.time",
        "s",
        "Wall time in each phase."
    );

    private readonly double[] seconds = new double[(int)Phase.Checkpoint + 1];
    private long phaseBegan = Stopwatch.GetTimestamp();

    private readonly List<double> serialOfGenerations = [];
    private double serialOfGeneration;
    private double parallelSeconds;

    /// <summary>The part of the generation loop that ran on one thread.</summary>
    public double SerialSeconds => serialOfGenerations.Sum() + serialOfGeneration;

    /// <summary>The same for the median generation, which leaves out compiling and the starts.</summary>
    public double MedianSerialSeconds => serialOfGenerations.Order().ElementAtOrDefault(serialOfGenerations.Count / 2);

    public long Moves { get; private set; }

    public long Accepted { get; private set; }

    public long Generations { get; set; }

    public int Population { get; set; }

    public bool Resumed { get; set; }

    /// <summary>Why the last checkpoint could not be saved; null if it was.</summary>
    public string? CheckpointFault { get; set; }

    public List<Milestone> Convergence { get; } = [];

    /// <summary>Moves for each second of the generation loop, with all its phases.</summary>
    public double MovesPerSecond => Moves / Math.Max(1e-9, seconds[(int)Phase.Selection..].Sum());

    /// <summary>The name by which scripts and meters know a phase.</summary>
    public static string NameOf(Phase phase) => phase == Phase.Scaling ? "tables" : phase.ToString().ToLowerInvariant();

    public RunSummary Summary(EndReason reason, TimeSpan elapsed) =>
        new()
        {
            Reason = reason,
            Elapsed = elapsed,
            Generations = Generations,
            Moves = Moves,
            AcceptedMoves = Accepted,
            Resumed = Resumed,
        };

    public double Seconds(Phase phase) => seconds[(int)phase];

    /// <summary>Books the time since the last call.</summary>
    public void End(Phase phase)
    {
        long now = Stopwatch.GetTimestamp();
        double spent = Stopwatch.GetElapsedTime(phaseBegan, now).TotalSeconds;
        seconds[(int)phase] += spent;
        serialOfGeneration += phase >= Phase.Selection ? spent - parallelSeconds : 0;
        if (phase == Phase.Exchange)
        {
            serialOfGenerations.Add(serialOfGeneration);
            serialOfGeneration = 0;
        }
        parallelSeconds = 0;
        phaseBegan = now;
        if (PhaseCounter.Enabled)
            PhaseCounter.Add(spent, new KeyValuePair<string, object?>("phase", NameOf(phase)));
    }

    public void AddParallel(TimeSpan spent) => parallelSeconds += spent.TotalSeconds;

    public void Add(long moves, long accepted)
    {
        AddRemote(moves, accepted);
        MoveCounter.Add(moves);
        AcceptedCounter.Add(accepted);
    }

    /// <summary>Counts moves that another process made, and published itself.</summary>
    public void AddRemote(long moves, long accepted)
    {
        Moves += moves;
        Accepted += accepted;
    }
}
