namespace GgaFast;

/// <summary>The rules that a plan can break. Later versions may add more.</summary>
public enum ViolationKind
{
    /// <summary>A required customer is on no route.</summary>
    Missing,

    /// <summary>A customer is visited more than once.</summary>
    Repeated,

    /// <summary>A customer is reached after its window closes.</summary>
    Late,

    /// <summary>A route ends after its shift.</summary>
    LateReturn,

    /// <summary>A route carries more than its capacity.</summary>
    Overloaded,

    /// <summary>More vehicles of a type are used than exist.</summary>
    TooManyVehicles,

    /// <summary>A vehicle lacks a skill that a customer needs.</summary>
    MissingSkill,

    /// <summary>A route lasts longer than its vehicle may work.</summary>
    TooLong,

    /// <summary>A route goes further than its vehicle may drive.</summary>
    TooFar,

    /// <summary>A route uses a pair of locations with no way between them.</summary>
    Unreachable,

    /// <summary>The two halves of a pair are not on one route, the pickup first.</summary>
    BrokenPair,

    /// <summary>A break cannot start within its windows, with little enough on board, or by the time it is earned.</summary>
    MissedBreak,

    /// <summary>A route reloads more often than its vehicle may.</summary>
    TooManyReloads,

    /// <summary>A route has more customers than its vehicle may serve.</summary>
    TooManyStops,

    /// <summary>A route has more driving time than its vehicle may have.</summary>
    TooMuchDriving,

    /// <summary>A time that was forced on a schedule lies before its window.</summary>
    Early,

    /// <summary>A customer is served by a vehicle that it does not allow.</summary>
    WrongVehicle,

    /// <summary>A route has only a part of a group.</summary>
    BrokenGroup,

    /// <summary>A customer is not served after the one that it must follow, on the same route.</summary>
    NotAfter,

    /// <summary>A customer that must be first or last on its route is not.</summary>
    OutOfPosition,
}

/// <summary>One broken rule.</summary>
public sealed class Violation
{
    internal Violation(ViolationKind kind, int? route, int? customer, double amount, string message)
    {
        Kind = kind;
        Route = route;
        Customer = customer;
        Amount = amount;
        Message = message;
    }

    /// <summary>The rule.</summary>
    public ViolationKind Kind { get; }

    /// <summary>An index into <see cref="Plan.Routes"/>, if one route is at fault.</summary>
    public int? Route { get; }

    /// <summary>An index into <see cref="Problem.Customers"/>, if one customer is concerned.</summary>
    public int? Customer { get; }

    /// <summary>By how much the rule is broken, in the rule's own unit.</summary>
    public double Amount { get; }

    /// <summary>A sentence with the route, the customer and the figures.</summary>
    public string Message { get; }

    /// <inheritdoc/>
    public override string ToString() => Message;
}
