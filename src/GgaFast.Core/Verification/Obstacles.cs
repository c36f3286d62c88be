using GgaFast.Verification.Rules;

namespace GgaFast.Verification;

/// <summary>Proves that no plan can serve a customer. Only one thread may use it at a time.</summary>
internal sealed class Obstacles(Problem problem, RuleCheck[] rules)
{
    /// <summary>The pairs of a customer and a vehicle type that <see cref="MayBeServed"/> tries in all: a tenth of a second.</summary>
    private const int MostPairs = 1_000_000;

    /// <summary>With more customers, a search for shortcuts takes too long to come before the first plan.</summary>
    private const int MostForShortcuts = 3000;

    private readonly VehicleType[] types = [.. problem.VehicleTypes.Where(type => type.Count != 0)];
    private readonly DepotWays direct = new(problem, viaOtherStops: false);
    private readonly DepotWays shortest = new(problem, viaOtherStops: true);

    public Obstacles(Problem problem)
        : this(problem, RuleChecks.For(problem, Wording.Plain)) { }

    /// <summary>False only if it is certain, and quick to prove, that no plan serves the customer.</summary>
    public bool MayBeServed(int customer) => Array.TrueForAll(problem.Ties.WithNeeded(customer), MayBeVisited);

    private bool MayBeVisited(int customer)
    {
        int mostTypes = MostPairs / problem.Customers.Count;
        if (types.Length > mostTypes || Array.Exists(types, type => CanServeAlone(type, customer)))
            return true;
        if (problem.Travel.Distances is not null && problem.Customers.Count > MostForShortcuts)
            return true;
        return Array.Exists(types, type => FirstBar(BestCase(type, customer)) < 0);
    }

    public bool CanServeAlone(VehicleType type, int customer) =>
        type.MayCallAt(problem.Customers[customer]) && FirstBar(direct.BestCase(type, customer)) < 0;

    /// <summary>False only if no route of the type serves the customer, not even by way of other stops.</summary>
    public bool MayServe(VehicleType type, int customer) => FirstBar(BestCase(type, customer)) < 0;

    /// <summary>The obstacle of the vehicle type that comes closest to serving the customer; null if some type has none.</summary>
    public Obstacle? Find(int customer)
    {
        if (types.Length == 0)
            return new(UnservedReason.FleetExhausted, "fleet exhausted: there are 0 vehicles");
        if (Array.Exists(types, type => CanServeAlone(type, customer)))
            return null;
        BestCase closest = default;
        int furthestRule = -1;
        foreach (VehicleType type in types)
        {
            BestCase trip = BestCase(type, customer);
            int rule = FirstBar(trip);
            if (rule < 0)
                return null;
            if (rule < furthestRule || (rule == furthestRule && trip.EarliestArrival >= closest.EarliestArrival))
                continue;
            closest = trip;
            furthestRule = rule;
        }

        Obstacle obstacle = rules[furthestRule].Explain(closest);
        bool isOfOneType =
            types.Length > 1
            && obstacle.Reason
                is not (UnservedReason.NoSkill or UnservedReason.NoVehicleAllowed or UnservedReason.TooHeavy);
        return isOfOneType
            ? obstacle with
            {
                Message = $"{obstacle.Message} (for vehicle {closest.Type.Id}; no other can serve it either)",
            }
            : obstacle;
    }

    /// <summary>The shortest ways are not sought for a vehicle that could not serve the customer even if it stood there.</summary>
    private BestCase BestCase(VehicleType type, int customer)
    {
        var instant = new BestCase(type, problem.Customers[customer], 0, 0, 0);
        bool waysMatter = !rules.Take(RuleChecks.RegardlessOfWays).Any(rule => rule.Bars(instant));
        return (waysMatter ? shortest : direct).BestCase(type, customer);
    }

    private int FirstBar(in BestCase trip)
    {
        for (int rule = 0; rule < rules.Length; rule++)
        {
            if (rules[rule].Bars(trip))
                return rule;
        }

        return -1;
    }
}
