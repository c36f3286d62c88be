namespace GgaFast.Encoded;

/// <summary>
/// Splits the loss from leaving a customer out into a weight, which ranks ahead of any cost, and a price. People mark a stop that
/// must be served with a prize such as 10^9. No penalty could hold such a price in check, so it becomes a weight, below those of
/// the required customers.
/// </summary>
internal sealed class PrizeWeights
{
    /// <summary>Up to here every plan is tried, so prizes of any size are exact as prices.</summary>
    public const int MostTriedInFull = 8;

    /// <summary>Making room for one more stop seldom lengthens the routes by more than this many of the longest arc.</summary>
    private const int ArcsForAStop = 32;

    /// <summary>Prizes that are no multiples of one amount lose a little as weights, so they must be this much more decisive.</summary>
    private const int IrregularMargin = 64;

    private readonly int priorityWeight;
    private readonly double leastDecisive = double.PositiveInfinity;
    private readonly double prizeStep = 1;
    private readonly int requiredWeight = 1;

    /// <param name="customers">Those that can be served.</param>
    /// <param name="arcCost">The most that one usual arc costs.</param>
    /// <param name="fixedCost">The most that a vehicle costs.</param>
    /// <param name="objective">Where vehicles count first, no prize comes before them.</param>
    public PrizeWeights(Customer[] customers, double arcCost, double fixedCost, Objective objective)
    {
        priorityWeight = customers.Length + 1;
        if (objective == Objective.Fleet || customers.Length <= MostTriedInFull)
            return;
        double costOfAStop = (ArcsForAStop * arcCost) + (2 * fixedCost);
        double[] prizes = [.. customers.Select(customer => customer.Prize).OfType<double>().Order()];
        double[] decisive = Decisive(prizes, costOfAStop);
        if (decisive.Any(prize => prize % decisive[0] > costOfAStop / 4))
            decisive = Decisive(prizes, IrregularMargin * costOfAStop);

        long heaviest = 1 + ((long)customers.Max(customer => customer.Urgency) * priorityWeight);
        long room = (int.MaxValue / heaviest) - 1 - decisive.Length;
        if (decisive.Length == 0 || room < decisive.Length)
            return;
        bool areMultiples = decisive.All(prize => prize % decisive[0] <= costOfAStop / 4);
        double roundStep = PortableMath.PowerOfTenFrom(Math.Max(costOfAStop, 1e-6));
        leastDecisive = decisive[0];
        prizeStep = Math.Max(decisive.Sum() / room, areMultiples ? decisive[0] : roundStep);
        requiredWeight = 1 + decisive.Sum(WeightOf);
    }

    /// <summary>Zero for a customer that is weighed against cost alone.</summary>
    public int Weight(Customer customer) =>
        customer.Prize switch
        {
            null => requiredWeight * (1 + (customer.Urgency * priorityWeight)),
            double prize when prize >= leastDecisive => WeightOf(prize),
            _ => 0,
        };

    /// <summary>The part of the prize that the weight does not stand for.</summary>
    public double Price(Customer customer) =>
        customer.Prize is double prize && prize >= leastDecisive
            ? Math.Max(0, prize - (WeightOf(prize) * prizeStep))
            : customer.Prize ?? 0;

    /// <summary>The prizes from the first that outweighs a stop's cost and all smaller prizes together.</summary>
    private static double[] Decisive(double[] ascending, double costOfAStop)
    {
        double outweighed = costOfAStop;
        int first = 0;
        for (; first < ascending.Length && ascending[first] <= outweighed; first++)
            outweighed += ascending[first];
        return ascending[first..];
    }

    private int WeightOf(double prize) => (int)Math.Max(1, Math.Floor(prize / prizeStep));
}
