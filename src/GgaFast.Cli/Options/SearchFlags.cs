using System.CommandLine;
using GgaFast.Cli.Output;
using GgaFast.Cli.Running;
using GgaFast.Formats;
using GgaFast.Formats.Requests;
using GgaFast.Mpi;

namespace GgaFast.Cli.Options;

/// <summary>The flags of the search and of the hardware that runs it, which solve and bench share.</summary>
internal sealed class SearchFlags
{
    private readonly RequestFlags request = new(SearchOptions.All);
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

    public Option[] All => [.. request.All, backend, device, threads, mpi, Cluster, flat, Quiet];

    public bool SetsThreads(ParseResult parsed) => parsed.GetValue(threads) is not null;

    public SolveOptions Options(ParseResult parsed) => SearchOptions.Parse(request.Given(parsed));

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
        request
            .Given(parsed)
            .Needs(SearchOptions.Clusters, !parsed.GetValue(mpi), "a run without --mpi (there, use --cluster)");
        Needs(
            device,
            parsed.GetValue(backend) is not (null or "simd" or "scalar"),
            "--backend cuda, opencl or emulator"
        );
    }
}
