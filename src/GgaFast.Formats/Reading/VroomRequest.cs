using System.Text.Json;

namespace GgaFast.Formats.Reading;

/// <summary>A job, or a half of a shipment, as the request has it.</summary>
/// <param name="Type">"job", "pickup" or "delivery".</param>
/// <param name="Fields">Its object.</param>
internal sealed record VroomTask(string Type, JsonElement Fields);

/// <summary>A step's service_at, service_after and service_before.</summary>
/// <param name="Vehicle">The index of its vehicle.</param>
/// <param name="Step">"start", "end", "break", or the type of a task.</param>
/// <param name="Id">That of the break or the customer.</param>
/// <param name="Bounds">When it must start.</param>
/// <param name="Path">Where it stands in the request.</param>
internal sealed record ForcedTime(int Vehicle, string Step, string Id, TimeWindow Bounds, string Path);

/// <summary>What a VROOM answer repeats from its request.</summary>
/// <param name="Tasks">The request's tasks, in the order of the customers.</param>
/// <param name="Vehicles">Its vehicles, in the order of the vehicle types.</param>
/// <param name="Amounts">The load dimensions of the request; the problem may have one more, for max_tasks.</param>
/// <param name="HasDistances">Distances are known, in metres.</param>
internal sealed record VroomRequest(VroomTask[] Tasks, JsonElement[] Vehicles, int Amounts, bool HasDistances)
{
    /// <summary>The limit that the request's options set.</summary>
    public TimeSpan? TimeLimit { get; init; }

    public int? Threads { get; init; }

    public bool WantsGeometry { get; init; }

    /// <summary>The vehicles' steps are to be timed and checked, and not improved.</summary>
    public bool IsInPlanMode { get; init; }

    /// <summary>In plan mode, the bounds that steps put on their own start.</summary>
    public ForcedTime[] Forced { get; init; } = [];

    /// <summary>Null if the vehicle names none.</summary>
    public string? ProfileOf(int vehicle) =>
        Vehicles[vehicle].TryGetProperty("profile", out JsonElement profile)
        && profile.ToString() is { Length: > 0 } name
            ? name
            : null;

    /// <summary>Jobs, pickups and deliveries each have their own ids.</summary>
    public static string TaskId(string type, string id) => type is "pickup" or "delivery" ? $"{type} {id}" : id;

    /// <summary>The id of the first, second or further vehicle that has the given one.</summary>
    public static string VehicleId(string id, int use) => use == 1 ? id : $"{id} ({use})";
}
