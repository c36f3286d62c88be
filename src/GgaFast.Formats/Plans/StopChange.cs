namespace GgaFast.Formats;

/// <summary>One stop in two plans. The vehicles of a type with several are numbered, as in "van #2".</summary>
public sealed class StopChange
{
    internal StopChange(string id) => Id = id;

    /// <summary>The stop's id.</summary>
    public string Id { get; }

    /// <summary>Null if the older plan lacks the stop.</summary>
    public string? OldVehicle { get; internal init; }

    /// <summary>Null if the newer plan lacks the stop.</summary>
    public string? NewVehicle { get; internal init; }

    /// <summary>When its work starts in the older plan. Null also if the problem no longer has the stop or its vehicle.</summary>
    public double? OldStart { get; internal init; }

    /// <summary>The same in the newer plan.</summary>
    public double? NewStart { get; internal init; }

    internal bool IsMoved => OldVehicle is not null && NewVehicle is not null && OldVehicle != NewVehicle;
}
