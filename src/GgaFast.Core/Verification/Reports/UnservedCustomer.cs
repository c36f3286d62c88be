namespace GgaFast;

/// <summary>Why a customer is on no route. Later versions may add more.</summary>
public enum UnservedReason
{
    /// <summary>No vehicle has the skills that it needs.</summary>
    NoSkill,

    /// <summary>Its demand exceeds the capacity of every vehicle that may serve it.</summary>
    TooHeavy,

    /// <summary>There is no way to it, or none back.</summary>
    Unreachable,

    /// <summary>Its window closes before the earliest arrival.</summary>
    WindowClosed,

    /// <summary>After serving it, no vehicle can end its route in time.</summary>
    NoWayBack,

    /// <summary>Even a route to it alone is longer than a vehicle may drive or work.</summary>
    OutOfRange,

    /// <summary>The vehicles that could serve it are in use, and cannot hold all that only they can serve.</summary>
    FleetExhausted,

    /// <summary>It is optional, and the plan forgoes its prize.</summary>
    Optional,

    /// <summary>No vehicle can serve it alone. Only a way past other customers may be short enough, and the plan has none.</summary>
    OnlyWithOthers,

    /// <summary>An idle vehicle or a route has room for it: the plan is not the solver's, or its search was cut short.</summary>
    NotPlanned,

    /// <summary>The other half of its pair cannot be served, or no vehicle can serve both.</summary>
    PairImpossible,

    /// <summary>No route to it leaves room for its vehicle's breaks.</summary>
    NoRoomForBreak,

    /// <summary>The vehicles that could serve it are in use, and the plan has no room for it. Another plan may have.</summary>
    NoRoomFound,

    /// <summary>No vehicle that it allows is available and has its skills.</summary>
    NoVehicleAllowed,

    /// <summary>Its group or a customer that it follows cannot be served, or no vehicle can serve them together.</summary>
    TieImpossible,
}

/// <summary>A customer that a plan leaves out.</summary>
public sealed class UnservedCustomer
{
    private readonly Lazy<(UnservedReason Reason, string Message)> cause;

    internal UnservedCustomer(int customer, Lazy<(UnservedReason, string)> cause)
    {
        Customer = customer;
        this.cause = cause;
    }

    /// <summary>An index into <see cref="Problem.Customers"/>.</summary>
    public int Customer { get; }

    /// <summary>The kind of cause.</summary>
    public UnservedReason Reason => cause.Value.Reason;

    /// <summary>The cause, with its figures.</summary>
    public string Message => cause.Value.Message;
}
