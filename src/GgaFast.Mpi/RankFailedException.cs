namespace GgaFast.Mpi;

/// <summary>A rank has failed, and so the whole job has ended. On that rank, the inner exception is the cause.</summary>
public sealed class RankFailedException : Exception
{
    internal RankFailedException(int rank, string cause, Exception? ownFault)
        : base(rank == 0 ? cause : $"rank {rank}: {cause}", ownFault) => Rank = rank;

    /// <summary>The lowest rank that failed.</summary>
    public int Rank { get; }

    /// <summary>Every rank gets this exception, and rank 0 is the one to print it.</summary>
    internal bool IsOnRankZero { get; init; }
}
