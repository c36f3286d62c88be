using GgaFast.Description;
using GgaFast.Operators;
using GgaFast.Segments;

namespace GgaFast.Evolution.Checkpoints;

/// <summary>An opened checkpoint of any version. Its plans stay packed until the problem is encoded, which needs its parameters.</summary>
/// <param name="States">The state of each island.</param>
/// <param name="Plans">The plans of all islands.</param>
internal sealed record StoredRun(Dictionary<int, SavedState> States, Parcel[] Plans)
{
    /// <summary>Island 0 speaks for the run.</summary>
    public RunState Run => field ??= RunState.From(States[0]);

    /// <exception cref="CheckpointException">It is damaged, or of another problem.</exception>
    public static StoredRun Open(byte[] checkpoint, Problem problem)
    {
        try
        {
            SegmentMessage message = SegmentCodec.Decode(checkpoint, Fingerprint.Of(problem));
            Dictionary<int, SavedState> states = [];
            foreach (Parcel parcel in message.Parcels.Where(parcel => parcel.Position == Parcel.State))
                states[parcel.Island] = StateCodec.Unpack(parcel.Body.Span, message.Version);
            if (message.Signals != Signals.Checkpoint || !states.ContainsKey(0))
                throw new SegmentException("it is not a checkpoint");
            return new(states, [.. message.Parcels.Where(parcel => parcel.Position != Parcel.State)]);
        }
        catch (SegmentException refusal)
        {
            throw new CheckpointException(refusal.Message);
        }
    }
}
