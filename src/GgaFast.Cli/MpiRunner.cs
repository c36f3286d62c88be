using System.Diagnostics;
using GgaFast.Evolution;
using GgaFast.Mpi;

namespace GgaFast.Cli;

/// <summary>Runs searches over all ranks. Rank 0 runs the command and hands each search to the others, who only serve.</summary>
internal sealed class MpiRunner(MpiJob job, bool flat, Hardware hardware, CancellationToken token) : Runner(hardware, token)
{
    private long? bytesBetweenClusters;

    public override int Ranks => job.Size;

    public override IEnumerable<string> Remarks => [$"ranks: {job.Size}, in {job.Members.DistinctBy(member => member.Cluster).Count()} clusters", .. bytesBetweenClusters is long bytes ? [$"bytes between clusters: {bytes}"] : Array.Empty<string>()];

    public static int Run(string? cluster, bool flat, Hardware hardware, Terminal terminal, Action check, Func<Runner, int> work, CancellationToken token) => Join(cluster, terminal, job =>
    {
        check();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token, job.Failed);
        int neighbours = job.Members.Count(member => member.Host == job.Members[job.Rank].Host);
        using var runner = new MpiRunner(job, flat, hardware with { RankOnHost = job.RankOnHost, RanksOnHost = neighbours }, stop.Token);
        int code = job.Rank == 0 ? work(runner) : ExitCode.Success;
        while (job.Broadcast(() => []).Length > 0)
            runner.Search(() => SearchOrder.Unpack(job.Hear(0)), _ => { }, null);
        return code;
    });

    /// <summary>Runs this rank's work inside the job. Whichever rank fails, all end, and rank 0 alone says why.</summary>
    public static int Join(string? cluster, Terminal terminal, Func<MpiJob, int> work)
    {
        MpiJob joined;
        try
        {
            joined = new(cluster);
        }
        catch (MissingComponentException) when ((Environment.GetEnvironmentVariable("OMPI_COMM_WORLD_RANK") ?? Environment.GetEnvironmentVariable("MPI_LOCALRANKID") ?? "0") != "0")
        {
            // The first rank of the host speaks for all. A launcher may end the job when any rank exits, so give it time to.
            Thread.Sleep(500);
            return ExitCode.BadInput;
        }

        using MpiJob job = joined;
        int code = ExitCode.Success;
        try
        {
            code = work(job);
        }
        catch (Exception fault)
        {
            if (fault is not OperationCanceledException || !job.Failed.IsCancellationRequested)
                job.Fail(Terminal.Explain(fault) ?? fault.ToString());
        }

        return job.Leave() is not var (rank, message) ? code : job.Rank != 0 ? ExitCode.BadInput : terminal.Fail(rank == 0 ? message : $"rank {rank}: {message}");
    }

    public override (PlanReport Report, SearchStatistics Statistics) Solve(Problem problem, SolveOptions options, SearchSettings settings, string checkpoint, IProgress<SolveProgress>? progress)
    {
        WorkEstimate work = new Budget(options, settings, Backend, problem.Customers.Count, 0, default).Work;
        var order = new SearchOrder(problem, options, settings with { Work = work }, checkpoint, flat);

        // One byte goes ahead and starts the others' clocks. The problem may take long over a slow link, and they would end that much too late.
        job.Broadcast(() => [1]);
        return Search(Announce, settings.SaveCheckpoint, progress);

        SearchOrder Announce()
        {
            job.Broadcast(order.Pack);
            return order;
        }
    }

    private (PlanReport Report, SearchStatistics Statistics) Search(Func<SearchOrder> obtain, Action<byte[]>? save, IProgress<SolveProgress>? progress)
    {
        long began = Stopwatch.GetTimestamp();
        SearchOrder order = obtain();
        SearchSettings settings = order.Settings with
        {
            Transport = job.Transport(order.Options.Islands, order.Flat),
            SaveCheckpoint = order.Checkpoint.Length > 0 ? save : null,
            Spent = order.Settings.Spent + Stopwatch.GetElapsedTime(began),
        };
        var result = base.Solve(order.Problem, order.Options, settings, order.Checkpoint, progress);
        job.Failed.ThrowIfCancellationRequested();

        // Under a clock, rank 0 waits for nobody, so it counts the others' bytes only under a work budget.
        if (order.Options.Generations is not null)
        {
            job.Tell(0, BitConverter.GetBytes(job.BytesBetweenClusters));
            bytesBetweenClusters = job.Rank == 0 ? Enumerable.Range(0, job.Size).Sum(rank => BitConverter.ToInt64(job.Hear(rank))) : 0;
        }

        return result;
    }
}
