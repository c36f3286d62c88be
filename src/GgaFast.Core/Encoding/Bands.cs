using GgaFast.Encoded.Units;

namespace GgaFast.Encoded;

/// <summary>
/// The prices by which the search balances one measure. They are those of a driver's contract: each unit is paid for, a route is paid for
/// at least its floor, and what lies above the ceiling costs extra. No route gets cheaper by growing, so padding never pays.
/// </summary>
/// <param name="Floor">In the user's units, as the ceiling is.</param>
/// <param name="Ceiling">Where the extra begins.</param>
/// <param name="Rate">The user's cost of a unit.</param>
/// <param name="ExtraRate">What a unit above the ceiling costs besides.</param>
internal sealed record Band(double Floor, double Ceiling, double Rate, double ExtraRate)
{
    public static Band Free { get; } = new(0, 0, 0, 0);

    /// <summary>The share by which the band makes a usual detour dearer.</summary>
    public double Markup { get; init; }
}

/// <summary>
/// The band of each measure that the problem balances. They move between generations, and are all that changes in a problem.
/// </summary>
internal sealed class Bands
{
    private const int MostSteps = 1 << 26;
    private const long MostMarkup = 1L << 41;

    private readonly ScaledProblem problem;
    private readonly Band[] bands = [.. Enum.GetValues<BalanceMeasure>().Select(_ => Band.Free)];
    private readonly long[] prizes;
    private readonly Unit load;

    public Bands(ScaledProblem problem)
    {
        this.problem = problem;
        prizes = [.. problem.Price];
        double total = problem.Model.Customers.Sum(LoadOf);
        load = new(Unit.LargestFactor(1, MostSteps / Math.Max(total, 1e-9)), MostSteps);
    }

    public Band this[BalanceMeasure measure] => bands[(int)measure];

    public Unit UnitOf(BalanceMeasure measure) =>
        measure switch
        {
            BalanceMeasure.Duration => problem.Scales.Time,
            BalanceMeasure.Distance => problem.Scales.Distance,
            BalanceMeasure.Stops => new(1, MostSteps),
            _ => load,
        };

    /// <summary>What a node adds to a measure wherever it goes, in the user's units.</summary>
    public double OwnAmount(BalanceMeasure measure, int node)
    {
        if (node >= problem.Stops)
            return 0;
        return measure switch
        {
            BalanceMeasure.Duration => problem.CustomerAt(node).LeastServiceTime,
            BalanceMeasure.Stops => 1,
            BalanceMeasure.Load => LoadOf(problem.CustomerAt(node)),
            _ => 0,
        };
    }

    /// <summary>What the bands charge for a node wherever it goes.</summary>
    public long OwnCharge(int node)
    {
        double charge = 0;
        for (int index = 0; index < problem.Model.Balances.Count; index++)
        {
            BalanceMeasure measure = problem.Model.Balances[index].Measure;
            charge += this[measure].Rate * OwnAmount(measure, node);
        }

        return problem.Scales.FixedCost(charge);
    }

    /// <summary>Each prize grows as the cost of serving its stop does, so that no stop is left out to save the bands' charges.</summary>
    public void Move(BalanceMeasure measure, Band band)
    {
        bands[(int)measure] = band;
        double markup = bands.Sum(each => each.Markup);
        for (int node = 0; node < problem.Stops; node++)
        {
            if (!problem.IsRequired(node))
                problem.Price[node] =
                    prizes[node] + OwnCharge(node) + (long)Math.Min(markup * prizes[node], MostMarkup);
        }
    }

    /// <summary>
    /// What leaving a customer out weighs ahead of any balance: its prize, if that pays for the longest drive there is. Without this the
    /// fairest plan would be a single route.
    /// </summary>
    public double PrizeBeforeBalance(Customer customer) =>
        problem.Model.Balances.Count > 0 && customer.Prize >= problem.Scales.DearestArc ? customer.Prize.Value : 0;

    private static double LoadOf(Customer customer) => customer.DemandIn(0) + customer.PickupIn(0);
}
