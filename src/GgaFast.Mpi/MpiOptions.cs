namespace GgaFast.Mpi;

/// <summary>What each rank says of itself. All that decides the plan is rank 0's to say, in its <see cref="SolveOptions"/>.</summary>
public sealed record MpiOptions
{
    /// <summary>The name of this rank's cluster; by default its host.</summary>
    public string? Cluster { get; init; }

    /// <summary>This rank's threads. By default, the ranks of a host share its cores.</summary>
    public int? Threads { get; init; }

    /// <summary>Where this rank evaluates mutation; by default on its threads.</summary>
    public Processor? Processor { get; init; }
}
