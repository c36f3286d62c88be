namespace GgaFast;

/// <summary>A place in a plan for a customer that it lacks.</summary>
public sealed class Suggestion
{
    internal Suggestion() { }

    /// <summary>The plan with the customer, and with those of its pair or group that were lacking too.</summary>
    public Plan Plan { get; internal init; } = new([]);

    /// <summary>An index into the routes of <see cref="Plan"/>. An idle vehicle's route comes last.</summary>
    public int Route { get; internal init; }

    /// <summary>That route's new times.</summary>
    public RouteSchedule Schedule { get; internal init; } = new();

    /// <summary>The customer's own visit in the <see cref="Schedule"/>.</summary>
    public Visit Visit { get; internal init; } = new();

    /// <summary>By how much the route's cost rises. The prize of an optional customer is not taken off.</summary>
    public double AddedCost { get; internal init; }
}
