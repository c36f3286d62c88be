using GgaFast.Evolution.Checkpoints;
using GgaFast.Kernels.Simd;
using GgaFast.Mutation.Cpu;
using GgaFast.Operators.Paper;
using GgaFast.Parameters;

namespace GgaFast.Evolution.Requests;

/// <summary>A request that has been checked, with all that it left open decided: the budget, the processor and the parameters.</summary>
internal sealed class RunSetup
{
    public RunSetup(SolveRequest request)
    {
        ArgumentNullException.ThrowIfNull(request.Problem, "problem");
        SolveOptions given = request.Options;
        given.Check();
        if (request.Problem.DayRule is { } rule && given.Algorithm == Algorithm.Paper)
            throw new ProblemException($"the paper's algorithm cannot honour {rule}; use the fast one");

        Request = request;
        Notes = [.. request.Notes];
        Options = WithBudget(given) with { Processor = ChooseProcessor() };
        EndsEarly =
            request.EndsEarly
            || given is { TimeLimit: null, Generations: null, Patience: null, Algorithm: Algorithm.Fast };
        Stored = given.Checkpoint?.Load() is { } checkpoint ? StoredRun.Open(checkpoint, request.Problem) : null;
        Tuning = Tuning.Of(WithStoredParameters(given.Parameters), given.Algorithm, Warn);
    }

    public SolveRequest Request { get; }

    /// <summary>They have a processor, and a time limit or generations.</summary>
    public SolveOptions Options { get; }

    /// <inheritdoc cref="SolveRequest.EndsEarly"/>
    public bool EndsEarly { get; }

    /// <summary>The checkpoint to resume from, if there is one.</summary>
    public StoredRun? Stored { get; }

    public Tuning Tuning { get; }

    /// <summary>What the user should know of the request and of the run. The run adds to them.</summary>
    public List<string> Notes { get; }

    /// <summary>The host's threads. A device only assists, so these set the size of the run.</summary>
    public Processor Cpu => Options.Processor as CpuProcessor ?? new CpuProcessor(Options.Threads, VectorWidths.Widest);

    public void Warn(string cause) => Notes.Add($"warning: {cause}");

    private static SolveOptions WithBudget(SolveOptions options)
    {
        if (options.TimeLimit is not null || options.Generations is not null)
            return options;
        if (options.Patience is { } patience)
        {
            double seconds = SolveOptions.PatiencesInARun * patience.TotalSeconds;
            return options with
            {
                TimeLimit = TimeSpan.FromSeconds(Math.Clamp(seconds, SolveOptions.DefaultSeconds, 1e8)),
            };
        }

        if (options.Algorithm == Algorithm.Paper)
            return options with { Generations = PaperAlgorithm.PublishedGenerations };
        return options with { TimeLimit = TimeSpan.FromSeconds(SolveOptions.DefaultSeconds) };
    }

    private Processor ChooseProcessor()
    {
        var cpu = new CpuProcessor(Request.Options.Threads, VectorWidths.Widest);
        Processor chosen = Request.Options.Processor ?? cpu;
        if (chosen is CpuProcessor || Request.Problem.WalkedRule is not { } rule)
            return chosen;

        Notes.Add($"the device cannot plan {rule}, so the CPU does");
        return cpu;
    }

    /// <summary>A resumed run keeps the parameters of its checkpoint, but for those that are set anew.</summary>
    private IReadOnlyDictionary<string, double> WithStoredParameters(IReadOnlyDictionary<string, double> given)
    {
        if (Stored?.Run.Parameters is not { } stored)
            return given;

        KeyValuePair<string, double>[] kept = [.. stored.Where(setting => !given.ContainsKey(setting.Key))];
        if (kept.Length > 0)
            Notes.Add($"the checkpoint's parameters still hold: {string.Join(' ', kept.Select(Tuning.Spell))}");
        return given.Concat(kept).ToDictionary();
    }
}
