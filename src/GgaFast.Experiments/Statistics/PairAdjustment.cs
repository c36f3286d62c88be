namespace GgaFast.Experiments.Statistics;

/// <summary>Adjusts the p-values of all pairs of methods for their number.</summary>
internal static class PairAdjustment
{
    /// <summary>Bergmann and Hommel's procedure looks at every partition of the methods; 11 have 678,570.</summary>
    public const int MostMethods = 11;

    public static string Name(int methods) => methods <= MostMethods ? "Bergmann-Hommel" : "Holm";

    public static (int First, int Second)[] Pairs(int methods) =>
        [
            .. from first in Enumerable.Range(0, methods)
            from second in Enumerable.Range(first + 1, methods - first - 1)
            select (first, second),
        ];

    /// <summary>Takes and returns values in the order of <see cref="Pairs"/>. A larger p-value never gets a smaller adjusted one.</summary>
    public static double[] Adjust(int methods, double[] p)
    {
        double[] adjusted =
            methods <= MostMethods
                ? BergmannHommel(methods, p)
                : Array.ConvertAll(p, value => value * p.Count(other => other >= value));
        return Array.ConvertAll(p, value => Math.Min(1, adjusted.Where((_, other) => p[other] <= value).Max()));
    }

    /// <summary>The hypotheses that can hold together are the pairs within the groups of a partition (García and Herrera 2008).</summary>
    private static double[] BergmannHommel(int methods, double[] p)
    {
        (int First, int Second)[] pairs = Pairs(methods);
        double[] adjusted = new double[p.Length];
        int[] group = new int[methods];
        void Partition(int method, int groups)
        {
            if (method == methods)
            {
                int[] together =
                [
                    .. Enumerable
                        .Range(0, pairs.Length)
                        .Where(pair => group[pairs[pair].First] == group[pairs[pair].Second]),
                ];
                double bound = together.Length * together.Select(pair => p[pair]).DefaultIfEmpty().Min();
                Array.ForEach(together, pair => adjusted[pair] = Math.Max(adjusted[pair], bound));
                return;
            }

            for (int choice = 0; choice <= groups; choice++)
            {
                group[method] = choice;
                Partition(method + 1, Math.Max(groups, choice + 1));
            }
        }

        Partition(0, 0);
        return adjusted;
    }
}
