using GgaFast.Experiments.Charts;

namespace GgaFast.Experiments.Statistics;

/// <summary>The paired differences between each two methods. The later method comes first, so below zero it is the better.</summary>
internal sealed class PairedComparison(Results results)
{
    /// <summary>A difference that would take more runs than this is none that matters.</summary>
    private const double MostRunsWorthNaming = 1e6;

    public TextTable Table =>
        new(
            $"Paired differences in {results.Unit}, by Student's t, unadjusted. "
                + "More runs: how many more of each method would settle it with a chance of 80%, if the difference is as measured",
            ["Difference", "Pairs", "Mean", "95% interval", "Verdict", "More runs"],
            [
                .. PairAdjustment
                    .Pairs(results.Methods.Length)
                    .SelectMany(pair => Rows(results.Methods[pair.Second], results.Methods[pair.First])),
            ]
        );

    private static string[] Row(string measure, string later, string earlier, double[] differences, int ofPairs)
    {
        var difference = new PairedDifference(differences);
        (double mean, double halfWidth) = difference.Interval;
        return
        [
            $"{later} minus {earlier}{measure}",
            difference.Pairs == ofPairs ? $"{ofPairs}" : $"{difference.Pairs} of {ofPairs}",
            TextTable.Fixed(mean, 3),
            double.IsFinite(halfWidth) ? $"\u00B1 {TextTable.Fixed(halfWidth, 3)}" : "-",
            Verdict(difference, better: mean < 0 ? later : earlier),
            difference.MorePairs > MostRunsWorthNaming ? "over a million" : TextTable.Fixed(difference.MorePairs, 0),
        ];
    }

    private static string Verdict(PairedDifference difference, string better)
    {
        if (difference.Pairs < 2)
            return "too few pairs";
        if (difference.IsNone)
            return "equal in every pair";
        return difference.IsSettled ? $"{better} is better" : "not settled";
    }

    /// <summary>
    /// A pair counts if both its results are complete. Where vehicles count first, its costs compare only if those are equal.
    /// </summary>
    private IEnumerable<string[]> Rows(string later, string earlier)
    {
        Pair[] all = [.. results.Instances.SelectMany(instance => PairsOn(instance, later, earlier))];
        Pair[] complete = Array.FindAll(all, pair => double.IsFinite(pair.Figure));
        bool countsVehicles = results.Of(later, results.Instances[0]).First().Vehicles is not null;
        if (countsVehicles)
            yield return Row(", in vehicles", later, earlier, [.. complete.Select(pair => pair.Vehicles)], all.Length);

        double[] figures = [.. complete.Where(pair => pair.Vehicles == 0).Select(pair => pair.Figure)];
        yield return Row(countsVehicles ? ", at equal vehicles" : "", later, earlier, figures, all.Length);
    }

    /// <summary>Runs pair by their seeds. Where the methods share none, as with a wide table, their means are one pair.</summary>
    private Pair[] PairsOn(string instance, string later, string earlier)
    {
        Observation[] ofLater = [.. results.Of(later, instance)];
        Observation[] ofEarlier = [.. results.Of(earlier, instance)];
        Pair[] bySeed =
        [
            .. ofLater.Join(ofEarlier, one => one.Seed, other => other.Seed, (one, other) => Pair.Of([one], [other])),
        ];
        return bySeed.Length > 0 ? bySeed : [Pair.Of(ofLater, ofEarlier)];
    }

    /// <summary>By how much the later method's figure and vehicles exceed the earlier one's.</summary>
    private readonly record struct Pair(double Figure, double Vehicles)
    {
        public static Pair Of(Observation[] later, Observation[] earlier)
        {
            double Difference(Func<Observation, double> measure) => later.Average(measure) - earlier.Average(measure);
            return new(
                Difference(observation => observation.Figure),
                Difference(observation => observation.Vehicles ?? 0)
            );
        }
    }
}
