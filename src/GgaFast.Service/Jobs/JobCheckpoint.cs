using GgaFast.Evolution.Checkpoints;
using GgaFast.Evolution.Requests;
using GgaFast.Service.Storage;

namespace GgaFast.Service.Jobs;

/// <summary>Keeps a job's checkpoint in the database, with the seconds that it has searched.</summary>
internal sealed class JobCheckpoint(JobDatabase database, string id, Func<double> searched) : ICheckpointStore
{
    /// <summary>A search that is younger has too little to lose.</summary>
    private const double LeastSeconds = 1;

    private byte[]? stored;

    /// <summary>The request, set to go on where the job's last process left it.</summary>
    public SolveRequest Resume(SolveRequest request)
    {
        (double seconds, stored) = database.CheckpointOf(id);
        if (stored is not null && !Fits(stored, request.Problem))
            (seconds, stored) = (0, null);
        return request with
        {
            Spent = TimeSpan.FromSeconds(seconds),
            Options = request.Options with { Checkpoint = this },
        };
    }

    public byte[]? Load() => stored;

    public void Save(byte[] checkpoint)
    {
        if (searched() >= LeastSeconds)
            database.SaveCheckpoint(id, searched(), checkpoint);
    }

    /// <summary>It may not, if a router now gives other roads. The job then starts afresh.</summary>
    private static bool Fits(byte[] checkpoint, Problem problem)
    {
        try
        {
            StoredRun.Open(checkpoint, problem);
            return true;
        }
        catch (CheckpointException)
        {
            return false;
        }
    }
}
