using GgaFast.Operators;
using GgaFast.Segments;

namespace GgaFast.Evolution.Checkpoints;

/// <summary>How far one island's run has come: the fields of a <see cref="Parcel.State"/> that are not its operators'.</summary>
/// <param name="Generation">The generations finished.</param>
/// <param name="Progress">The share of the budget used.</param>
/// <param name="Seed">The run's seed.</param>
/// <param name="Shape">Equal for two runs whose islands can take over each other's state.</param>
/// <param name="Moves">The steps made.</param>
/// <param name="Accepted">The steps kept.</param>
internal sealed record RunState(long Generation, double Progress, long Seed, long Shape, long Moves, long Accepted)
{
    private const string ParameterPrefix = "parameter.";

    /// <summary>The parameters that are not at their defaults. Null in a checkpoint of version 1, which does not say.</summary>
    public IReadOnlyDictionary<string, double>? Parameters { get; init; }

    public static RunState From(SavedState state)
    {
        Dictionary<string, double> parameters = state
            .Fields.Keys.Where(name => name.StartsWith(ParameterPrefix, StringComparison.Ordinal))
            .ToDictionary(name => name[ParameterPrefix.Length..], state.Real);
        return new(
            state.Whole("run.generation"),
            state.Real("run.progress"),
            state.Whole("run.seed"),
            state.Whole("run.shape"),
            state.Whole("run.moves"),
            state.Whole("run.accepted")
        )
        {
            Parameters = state.Flag("run.has-parameters") ? parameters : null,
        };
    }

    public void Save(SavedState state)
    {
        state.PutWhole("run.generation", Generation);
        state.PutReal("run.progress", Progress);
        state.PutWhole("run.seed", Seed);
        state.PutWhole("run.shape", Shape);
        state.PutWhole("run.moves", Moves);
        state.PutWhole("run.accepted", Accepted);
        state.PutFlag("run.has-parameters", Parameters is not null);
        foreach (var (name, value) in Parameters ?? new Dictionary<string, double>())
            state.PutReal(ParameterPrefix + name, value);
    }
}
