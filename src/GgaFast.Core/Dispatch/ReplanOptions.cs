using System.Collections.ObjectModel;

namespace GgaFast;

/// <summary>What has become of an order.</summary>
public enum StopStatus
{
    /// <summary>It is yet to be served, whatever the plan expected.</summary>
    Open,

    /// <summary>It has been served.</summary>
    Done,

    /// <summary>The vehicle has called in vain. It does not call again.</summary>
    Failed,

    /// <summary>It is no longer wanted.</summary>
    Cancelled,
}

/// <summary>The moment of a <see cref="Replanning"/>, and the news since the plan was made. Without news, all went as planned.</summary>
public sealed record ReplanOptions
{
    /// <summary>Null means before any vehicle has left. There can then be no news.</summary>
    public double? Now { get; init; }

    /// <summary>The price of each stop that changes its vehicle. It steers the search, and is no part of a plan's cost.</summary>
    public double ChangeCost { get; init; }

    /// <summary>By the customer's id.</summary>
    public IReadOnlyDictionary<string, StopStatus> Statuses { get; init; } =
        ReadOnlyDictionary<string, StopStatus>.Empty;

    /// <summary>When the work at a customer ended, by its id.</summary>
    public IReadOnlyDictionary<string, double> DoneAt { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>From when the vehicles of a type start no further stop, by its id.</summary>
    public IReadOnlyDictionary<string, double> OutOfService { get; init; } = ReadOnlyDictionary<string, double>.Empty;

    internal double Moment => Now ?? double.NegativeInfinity;

    internal StopStatus? StatusOf(Customer customer)
    {
        if (Statuses.TryGetValue(customer.Id, out StopStatus status) && status != StopStatus.Open)
            return status;
        if (DoneAt.ContainsKey(customer.Id))
            return StopStatus.Done;
        return Statuses.ContainsKey(customer.Id) ? StopStatus.Open : null;
    }

    internal bool IsClosed(Customer customer) => StatusOf(customer) is StopStatus.Done or StopStatus.Cancelled;

    internal bool WasCalledAt(Customer customer) => StatusOf(customer) is StopStatus.Done or StopStatus.Failed;

    internal double OutOfServiceFrom(VehicleType type) =>
        OutOfService.GetValueOrDefault(type.Id, double.PositiveInfinity);

    internal void Check(Problem problem)
    {
        ProblemCheck.Require(
            Now is null or (>= 0 and <= ProblemCheck.Largest),
            "the time of the replanning is not from 0 to 10^15"
        );
        ProblemCheck.Require(
            ChangeCost is >= 0 and <= ProblemCheck.Largest,
            "the cost of a change is not from 0 to 10^15"
        );
        ProblemCheck.Require(
            Now is not null || Statuses.Count + DoneAt.Count + OutOfService.Count == 0,
            "news of the day needs its time"
        );
        foreach (
            string id in Statuses.Keys.Union(DoneAt.Keys).Except(problem.Customers.Select(customer => customer.Id))
        )
            throw new ProblemException($"there is news of '{id}', and there is no such customer");
        foreach (string id in OutOfService.Keys.Except(problem.VehicleTypes.Select(type => type.Id)))
            throw new ProblemException($"'{id}' is out of service, and there is no such vehicle");
        foreach (string id in DoneAt.Where(done => done.Value > Now).Select(done => done.Key))
            throw new ProblemException($"customer {id} is done at a time that is yet to come");
    }
}
