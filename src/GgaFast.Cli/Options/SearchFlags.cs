using System.CommandLine;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Evolution;
using GgaFast.Formats;
using GgaFast.Mpi;
using GgaFast.Segments;

namespace GgaFast.Cli.Options;

/// <summary>The options of the search, which solve and bench share.</summary>
internal sealed class SearchFlags
{
    private readonly Option<double?> timeLimit = Flags.Number(
        "--time-limit",
        "SECONDS",
        0,
        1e8,
        "Wall time from process start, reading included. [default: 10, or less for a small problem; "
            + "the paper's algorithm runs 120 generations]"
    );
    private readonly Option<double?> patience = Flags.Number(
        "--patience",
        "SECONDS",
        0.001,
        1e8,
        "End the run once its best plan has not improved for so long. With no other limit, it ends after 30 times that at the latest."
    );
    private readonly Option<int?> generations = Flags.Whole(
        "--generations",
        0,
        int.MaxValue,
        "A work budget instead of a clock: the same seed and options then give the same plan anywhere."
    );
    private readonly Option<Objective?> objective = Flags.Choice<Objective>(
        "--objective",
        "Least cost, or fewest vehicles and then least cost. [default: distance]"
    );
    private readonly Option<Algorithm?> algorithm = Flags.Choice<Algorithm>(
        "--algorithm",
        "The tuned operators, or the paper's. [default: fast]"
    );
    private readonly Option<string?> backend = Flags.Choice(
        "--backend",
        ["simd", "scalar", "cuda", "opencl", "emulator"],
        "Where mutation is evaluated. [default: simd]"
    );
    private readonly Option<int?> device = Flags.Whole(
        "--device",
        0,
        1023,
        "Which GPU, as 'devices' numbers them. [default: 0; under MPI, the ranks of a host take turns]"
    );
    private readonly Option<int?> threads = Flags.Whole(
        "--threads",
        1,
        SolveOptions.MostThreads,
        "[default: all cores; under MPI, the ranks of a host share them]"
    );
    private readonly Option<long?> seed = Flags.Seed("The seed of all random choices. [default: 1]");
    private readonly Option<int?> islands = Flags.Whole(
        "--islands",
        1,
        SolveOptions.MostIslands,
        "Populations in this process. [default: 1]"
    );
    private readonly Option<int?> clusters = Flags.Whole(
        "--clusters",
        1,
        SolveOptions.MostIslands,
        "Groups the islands of one process into clusters for the two-stage exchange. [default: 1]"
    );
    private readonly Option<ExchangeKind?> exchange = Flags.Choice<ExchangeKind>(
        "--exchange",
        "How islands share their mutated segments. [default: allgather]"
    );
    private readonly Option<int?> population = Flags.Whole(
        "--population",
        1,
        100_000,
        "The paper's population [default: 100], or the individuals of each fast island [default: from the budget]."
    );
    private readonly Option<double?> crossoverRate = Flags.Number(
        "--crossover-rate",
        "SHARE",
        0,
        1,
        "The share of the paper's pairs that are crossed. [default: 1]"
    );
    private readonly Option<double?> mutationRate = Flags.Number(
        "--mutation-rate",
        "SHARE",
        0,
        1,
        "The share of the population that a scatter deals out. [default: 0.8]"
    );
    private readonly Option<int?> tournament = Flags.Whole(
        "--tournament",
        1,
        100_000,
        "The paper's best-selection takes the best of this many. [default: 2]"
    );
    private readonly Option<int?> rounds = Flags.Whole(
        "--rounds",
        0,
        1_000_000_000,
        "The rounds of the paper's iterated local search; 0 is a single descent. [default: 100]"
    );
    private readonly Option<string?> genes = Flags.Choice(
        "--genes",
        ["all", "customers"],
        "Whether the paper's mutation-s exchanges vehicles too, or only customers. [default: all]"
    );
    private readonly Option<int?> lanes = Flags.Whole(
        "--lanes",
        1,
        SolveOptions.MostTasksAtOnce,
        "The tasks that an island plans to run at once. Raise it for a work budget on many cores or a GPU. "
            + "[default: 2 under a work budget, else from the hardware]"
    );
    private readonly Option<bool> mpi = Flags.Switch(
        "--mpi",
        "Join the MPI job. Rank 0 reads the input and sets the search's options."
    );
    private readonly Option<bool> flat = Flags.Switch(
        "--flat",
        "Under MPI, exchange among all ranks in one stage, for comparison."
    );

    public Option<string?> Cluster { get; } =
        Flags.Text("--cluster", "NAME", "This rank's cluster. [default: its host]");

    public Option<bool> Quiet { get; } = Flags.Switch("--quiet", "No progress and no summary line.");

    public Option[] All =>
        [
            timeLimit,
            patience,
            generations,
            objective,
            algorithm,
            backend,
            device,
            threads,
            seed,
            islands,
            clusters,
            exchange,
            population,
            crossoverRate,
            mutationRate,
            tournament,
            rounds,
            genes,
            lanes,
            mpi,
            Cluster,
            flat,
            Quiet,
        ];

    public bool SetsThreads(ParseResult parsed) => parsed.GetValue(threads) is not null;

    public SolveOptions Options(ParseResult parsed) =>
        new()
        {
            TimeLimit = parsed.GetValue(timeLimit) is double seconds ? TimeSpan.FromSeconds(seconds) : null,
            Patience = parsed.GetValue(patience) is double idle ? TimeSpan.FromSeconds(idle) : null,
            Generations = parsed.GetValue(generations),
            Objective = parsed.GetValue(objective) ?? default,
            Algorithm = parsed.GetValue(algorithm) ?? default,
            Seed = parsed.GetValue(seed) ?? 1,
            Islands = parsed.GetValue(islands) ?? 1,
            Lanes = parsed.GetValue(lanes),
        };

    public SearchSettings Settings(ParseResult parsed)
    {
        var usual = new SearchSettings();
        return new()
        {
            Exchange = parsed.GetValue(exchange) ?? default,
            Clusters = parsed.GetValue(clusters) ?? 1,
            Population = parsed.GetValue(population),
            CrossoverRate = parsed.GetValue(crossoverRate) ?? usual.CrossoverRate,
            MutationRate = parsed.GetValue(mutationRate) ?? usual.MutationRate,
            Tournament = parsed.GetValue(tournament) ?? usual.Tournament,
            Rounds = parsed.GetValue(rounds) ?? usual.Rounds,
            HasVehicleGenes = parsed.GetValue(genes) != "customers",
        };
    }

    /// <summary>The options given that decide a run's result, as a campaign records them.</summary>
    public IEnumerable<string> Describe(ParseResult parsed, IEnumerable<Option> others)
    {
        Option[] recordedElsewhere = [threads, seed, mpi, Cluster, Quiet, device, objective, algorithm];
        return RecordedSettings.Of(parsed, All.Except(recordedElsewhere).Concat(others));
    }

    /// <summary>
    /// Runs the command's work with a runner for its searches: in this process, or on rank 0 while the other ranks
    /// serve it.
    /// </summary>
    public int WithRunner(ParseResult parsed, Terminal terminal, Func<Runner, int> work) =>
        Terminal.Interruptible(token =>
        {
            if (parsed.GetValue(mpi))
                return MpiRunner.Join(parsed.GetValue(Cluster), terminal, job => RunAsRank(parsed, job, work, token));
            Check(parsed);
            using var runner = new Runner(ChosenHardware(parsed, new SolveOptions().Threads), token);
            return work(runner);
        });

    private int RunAsRank(ParseResult parsed, MpiJob job, Func<Runner, int> work, CancellationToken token)
    {
        Check(parsed);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(token, job.Failed);
        Hardware hardware = ChosenHardware(parsed, job.ShareOfCores) with { RankOnHost = job.RankOnHost };
        using var runner = new MpiRunner(job, parsed.GetValue(flat), hardware, stop.Token);
        return runner.LeadOrServe(work);
    }

    private Hardware ChosenHardware(ParseResult parsed, int usualThreads) =>
        new(parsed.GetValue(backend) ?? "simd", parsed.GetValue(device), parsed.GetValue(threads) ?? usualThreads);

    /// <summary>An option that would change nothing is refused, not ignored.</summary>
    private void Check(ParseResult parsed)
    {
        void Needs(Option option, bool met, string what)
        {
            if (!met && parsed.GetResult(option) is { Implicit: false })
                throw new InputException($"{option.Name} needs {what}");
        }

        Needs(Cluster, parsed.GetValue(mpi), "--mpi");
        Needs(flat, parsed.GetValue(mpi), "--mpi");
        Needs(
            clusters,
            !parsed.GetValue(mpi) && parsed.GetValue(clusters) <= (parsed.GetValue(islands) ?? 1),
            "at least as many --islands, and no --mpi (there, use --cluster)"
        );
        Needs(
            device,
            parsed.GetValue(backend) is not (null or "simd" or "scalar"),
            "--backend cuda, opencl or emulator"
        );
        Needs(crossoverRate, parsed.GetValue(algorithm) == Algorithm.Paper, "--algorithm paper");
        Needs(tournament, parsed.GetValue(algorithm) == Algorithm.Paper, "--algorithm paper");
        Needs(rounds, parsed.GetValue(algorithm) == Algorithm.Paper, "--algorithm paper");
        Needs(genes, parsed.GetValue(algorithm) == Algorithm.Paper, "--algorithm paper");
        Needs(mutationRate, parsed.GetValue(exchange) == ExchangeKind.Scatter, "--exchange scatter");
    }
}
