using System.Diagnostics;
using GgaFast.Evolution.Requests;
using GgaFast.Operators;

namespace GgaFast.Mpi;

/// <summary>Solves over all ranks of an MPI job. Rank 0 runs the program and hands each search to the others, who only serve.</summary>
public sealed class MpiSolver
{
    private static readonly byte[] SearchFollows = [1];

    private readonly MpiJob job;
    private readonly Func<SolveOptions, SolveOptions> withOwnHardware;
    private readonly CancellationToken token;

    internal MpiSolver(MpiJob job, Func<SolveOptions, SolveOptions> withOwnHardware, CancellationToken token)
    {
        this.job = job;
        this.withOwnHardware = withOwnHardware;
        this.token = token;
    }

    /// <summary>The number of ranks in the job.</summary>
    public int Ranks => job.Size;

    /// <summary>The exchange ignores the clusters.</summary>
    internal bool Flat { get; init; }

    /// <summary>What all ranks have sent to other clusters. It is counted only under a work budget, where rank 0 may wait for it.</summary>
    internal long? BytesBetweenClusters { get; private set; }

    /// <summary>Joins the job, and returns when rank 0 has done its work. Every rank must call this, and only once in its life.</summary>
    /// <param name="onRankZero">Runs on rank 0 alone, and may solve any number of problems.</param>
    /// <param name="options">This rank's cluster and hardware.</param>
    /// <param name="cancellationToken">Ends this rank's searches early.</param>
    /// <exception cref="MissingComponentException">No MPI library can be used.</exception>
    /// <exception cref="RankFailedException">Some rank threw an exception.</exception>
    public static void Run(
        Action<MpiSolver> onRankZero,
        MpiOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(onRankZero);
        MpiJob.Run(
            options?.Cluster,
            explain: fault => fault.Message,
            job =>
            {
                using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, job.Failed);
                int threads = options?.Threads ?? job.ShareOfCores;
                var solver = new MpiSolver(
                    job,
                    given => given with { Threads = threads, Processor = options?.Processor },
                    stop.Token
                );
                solver.LeadOrServe(() => onRankZero(solver));
            }
        );
    }

    /// <summary>
    /// As <see cref="Solver.Solve"/>, with <see cref="SolveOptions.Islands"/> on each rank. Threads and processor are each rank's
    /// own, from its <see cref="MpiOptions"/>.
    /// </summary>
    public PlanReport Solve(Problem problem, SolveOptions? options = null, IProgress<SolveProgress>? progress = null) =>
        Lead(new(problem, options ?? new()), progress).Report;

    /// <summary>Rank 0 does its work and then dismisses the others, who take part in its searches until then.</summary>
    internal void LeadOrServe(Action onRankZero)
    {
        if (job.Rank == 0)
        {
            onRankZero();
            job.All.Broadcast(() => []);
            return;
        }

        byte[] Next() => job.All.Broadcast(() => []);
        while (Next().Length > 0)
        {
            long began = Stopwatch.GetTimestamp();
            Search(SearchOrder.Read(new PieceStream(Next)), began, progress: null);
        }
    }

    internal SearchResult Lead(SolveRequest request, IProgress<SolveProgress>? progress)
    {
        long began = Stopwatch.GetTimestamp();
        request = SearchOrder.WithCheckpointLoaded(request);
        WorkEstimate work = Solver.EstimateWork(request with { Options = withOwnHardware(request.Options) });
        var order = new SearchOrder(request with { Work = work }, Flat);

        // One byte goes ahead and starts the others' clocks. The problem may take long over a slow link, and they would
        // end that much too late.
        job.All.Broadcast(() => SearchFollows);
        order.Write(new PieceStream(piece => job.All.Broadcast(() => piece)));
        return Search(order, began, progress);
    }

    private SearchResult Search(SearchOrder order, long began, IProgress<SolveProgress>? progress)
    {
        SolveOptions options = withOwnHardware(order.Request.Options);
        SolveRequest own = order.Request with
        {
            Options = options,
            Transport = job.Transport(options.Islands, order.Flat),
            Spent = order.Request.Spent + Stopwatch.GetElapsedTime(began),
        };
        SearchResult result = Solver.Run(own, progress, token);
        job.Failed.ThrowIfCancellationRequested();
        if (options.Generations is not null)
            BytesBetweenClusters = job.All.Sum(job.BytesBetweenClusters);
        return result;
    }
}
