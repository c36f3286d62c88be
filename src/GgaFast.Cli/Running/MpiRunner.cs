using System.Diagnostics;
using GgaFast.Cli.Output;
using GgaFast.Evolution.Requests;
using GgaFast.Mpi;
using GgaFast.Mpi.Libraries;

namespace GgaFast.Cli.Running;

/// <summary>Runs searches over all ranks. Rank 0 runs the command, and the others serve it.</summary>
internal sealed class MpiRunner : Runner
{
    private readonly MpiJob job;
    private readonly MpiSolver solver;

    public MpiRunner(MpiJob job, bool flat, Hardware hardware, CancellationToken token)
        : base(hardware, token)
    {
        this.job = job;
        solver = new(job, WithOwnHardware, token) { Flat = flat };
    }

    public override int Ranks => job.Size;

    public override IEnumerable<string> Remarks
    {
        get
        {
            yield return $"ranks: {job.Size}, in {job.Members.DistinctBy(member => member.Cluster).Count()} clusters";
            yield return $"messages of rank 0: {job.Messages}";
            yield return $"peak memory of rank 0: {Process.GetCurrentProcess().PeakWorkingSet64 / 1_000_000} MB";
            if (solver.BytesBetweenClusters is long bytes)
                yield return $"bytes between clusters: {bytes}";
        }
    }

    /// <summary>Runs this rank's work inside the job. Whichever rank fails, all end, and rank 0 alone says why.</summary>
    public static int Join(string? cluster, Terminal terminal, Func<MpiJob, int> work)
    {
        try
        {
            int code = ExitCode.Success;
            MpiJob.Run(cluster, explain: fault => Terminal.Explain(fault) ?? fault.ToString(), job => code = work(job));
            return code;
        }
        catch (RankFailedException failure)
        {
            return failure.IsOnRankZero ? terminal.Fail(failure.Message) : ExitCode.BadInput;
        }
        catch (MissingComponentException) when (!Launch.OfThisProcess.IsFirstOnHost)
        {
            // The first rank of the host speaks for all. A launcher may end the job when any rank exits, so give it time to.
            Thread.Sleep(500);
            return ExitCode.BadInput;
        }
    }

    /// <summary>The exit code of the work on rank 0, and success on the others.</summary>
    public int LeadOrServe(Func<Runner, int> work)
    {
        int code = ExitCode.Success;
        solver.LeadOrServe(() => code = work(this));
        return code;
    }

    public override SearchResult Solve(SolveRequest request, IProgress<SolveProgress>? progress) =>
        solver.Lead(request, progress);
}
