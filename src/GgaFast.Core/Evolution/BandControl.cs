using GgaFast.Encoded;
using GgaFast.Operators;
using GgaFast.Parameters;
using GgaFast.Randomness;

namespace GgaFast.Evolution;

/// <summary>
/// Finds the band of one measure. It follows the routes of the leading plan, and each of its two rates rises while routes lie beyond its
/// side and falls while none do, as the penalties of the step do.
/// </summary>
internal sealed class BandControl(Balance balance, Tuning tuning) : IStateful
{
    private readonly string prefix = $"balance.{balance.Name}";

    /// <summary>The cost of a plan for each unit of the measure.</summary>
    private double costOfUnit;

    private double middle;
    private double rate = tuning[BalanceParameters.FirstRate];
    private double extraRate = tuning[BalanceParameters.LeastExtraRate];

    public BalanceMeasure Measure => balance.Measure;

    /// <summary>It lies inside the spread, and the more so the harder that is to meet.</summary>
    public Band Band
    {
        get
        {
            double margin = Width * tuning[BalanceParameters.Margin];
            double ceiling = Floor + Width - Whole(margin * Stubbornness);
            double floor = Floor + Whole(margin * Math.Max(1, Math.Sqrt(rate)));
            return new(Math.Min(floor, ceiling), ceiling, rate * costOfUnit, extraRate * costOfUnit)
            {
                Markup = Measure is BalanceMeasure.Duration or BalanceMeasure.Distance ? rate : 0,
            };
        }
    }

    /// <summary>From nearly 0, to 1 once a rate is at its highest.</summary>
    private double Stubbornness =>
        Math.Min(1, Math.Sqrt(Math.Max(rate, extraRate) / tuning[BalanceParameters.MostRate]));

    private double Width => Whole(balance.Spread);

    private double Floor =>
        Math.Max(0, Measure == BalanceMeasure.Stops ? Math.Round(middle - (Width / 2)) : middle - (Width / 2));

    /// <param name="spread">That of the leading plan.</param>
    /// <param name="cost">What its routes cost.</param>
    /// <param name="isSettled">A plan that is still hot is uneven at any rate, so the rates then stay low.</param>
    public void Follow(RouteSpread spread, double cost, bool isSettled)
    {
        double total = spread.Amounts.Sum();
        if (!(total > 0 && double.IsFinite(total)))
            return;

        double mean = total / spread.Amounts.Count;
        bool isFirst = costOfUnit == 0;
        costOfUnit = cost / total;
        if (isFirst)
        {
            middle = mean;
            return;
        }

        double most = tuning[isSettled ? BalanceParameters.MostRate : BalanceParameters.MostHotRate];
        rate = Adapted(rate, !spread.IsMet && spread.Least < Floor, tuning[BalanceParameters.LeastRate], most);
        extraRate = Adapted(
            extraRate,
            !spread.IsMet && spread.Most > Floor + Width,
            tuning[BalanceParameters.LeastExtraRate],
            most
        );

        // A route that no rate moves may be unable to move. The band then goes to meet it.
        double aim = mean + (Stubbornness * (((spread.Least + spread.Most) / 2) - mean));
        middle += tuning[BalanceParameters.Drift] * (aim - middle);
    }

    /// <summary>Goes to where the same work would lie on another number of routes.</summary>
    public void Jump(RouteSpread spread, int moreRoutes, ref RandomStream random)
    {
        double mean = spread.Amounts.Sum() / Math.Max(1, spread.Amounts.Count + moreRoutes);
        double reach = Math.Max(Width, spread.Most - spread.Least) / Math.Max(1, spread.Amounts.Count - 1);
        middle = mean + (Math.Min(reach, mean) * (random.Fraction() - 0.5));

        // A new route begins with one stop, and would owe its whole floor for that.
        if (moreRoutes > 0 && !spread.IsMet)
            rate = tuning[BalanceParameters.LeastRate];
    }

    public void Save(SavedState state)
    {
        state.PutReal($"{prefix}.cost-of-unit", costOfUnit);
        state.PutReal($"{prefix}.middle", middle);
        state.PutReal($"{prefix}.rate", rate);
        state.PutReal($"{prefix}.extra-rate", extraRate);
    }

    public void Restore(SavedState state)
    {
        costOfUnit = state.Real($"{prefix}.cost-of-unit");
        middle = state.Real($"{prefix}.middle");
        rate = state.Real($"{prefix}.rate");
        extraRate = state.Real($"{prefix}.extra-rate");
    }

    private double Whole(double amount) => Measure == BalanceMeasure.Stops ? Math.Floor(amount) : amount;

    private double Adapted(double old, bool isPassed, double least, double most)
    {
        double moved = isPassed ? old * tuning[BalanceParameters.Rise] : old / tuning[BalanceParameters.Fall];
        return Math.Max(least, Math.Min(moved, most));
    }
}
